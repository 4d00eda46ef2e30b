package lsp_test

import (
	"fmt"
	"strings"
	"testing"

	"rouen/cmd/rouen/internal/lsp"
	"rouen/compiler/query"
)

// The tests that speak to a real server are in cmd/rouen. Only here can a fault be planted.
func TestPanicAnswersOneRequest(t *testing.T) {
	var in, out strings.Builder
	for i, method := range []string{"initialize", "textDocument/hover", "shutdown"} {
		body := fmt.Sprintf(`{"id":%d,"method":%q,"params":{}}`, i, method)
		fmt.Fprintf(&in, "Content-Length: %d\r\n\r\n%s", len(body), body)
	}
	err := lsp.Serve(strings.NewReader(in.String()), &out, lsp.Config{Project: func(string) (query.Project, error) { panic("a fault") }})
	if err != nil || !strings.Contains(out.String(), "internal error: a fault") || !strings.Contains(out.String(), `"id":2,"result":null`) {
		t.Errorf("the server ends with %v, having said %s", err, out.String())
	}
}
