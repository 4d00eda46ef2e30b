package lsp

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"rouen/cmd/rouen/internal/framing"
)

// The error codes of JSON-RPC and of the protocol.
const (
	parseError     = -32700
	invalidRequest = -32600
	methodNotFound = -32601
	invalidParams  = -32602
	internalError  = -32603
	notInitialized = -32002
	requestFailed  = -32803
)

// message is a request, a notification or a response.
type message struct {
	Version string          `json:"jsonrpc"`
	ID      json.RawMessage `json:"id,omitempty"`
	Method  string          `json:"method,omitempty"`
	Params  json.RawMessage `json:"params,omitempty"`
	Result  json.RawMessage `json:"result,omitempty"`
	Error   *failure        `json:"error,omitempty"`
}

type failure struct {
	Code    int    `json:"code"`
	Message string `json:"message"`
}

func (f *failure) Error() string { return f.Message }

// readMessage returns the next message. After a *failure the stream can still be read; after any
// other error it cannot.
func readMessage(in *bufio.Reader) (m message, err error) {
	body, err := framing.Read(in)
	if errors.Is(err, framing.ErrTooLong) {
		return m, &failure{invalidRequest, err.Error()}
	} else if err != nil {
		return m, err
	}
	if err := json.Unmarshal(body, &m); err != nil {
		return m, &failure{parseError, err.Error()}
	}
	return m, nil
}

func writeMessage(out io.Writer, m message) error {
	m.Version = "2.0"
	body, err := json.Marshal(m)
	if err == nil {
		_, err = fmt.Fprintf(out, "Content-Length: %d\r\n\r\n%s", len(body), body)
	}
	return err
}
