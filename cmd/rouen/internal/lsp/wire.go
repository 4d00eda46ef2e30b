package lsp

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
)

// maxMessage leaves room for the largest source file that the compiler takes, once it is quoted.
const maxMessage = 64 << 20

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
	length, err := readHeader(in)
	if err != nil {
		return m, err
	}
	if length > maxMessage {
		if _, err := io.CopyN(io.Discard, in, length); err != nil {
			return m, err
		}
		return m, &failure{invalidRequest, fmt.Sprintf("a message can have at most %d MB", maxMessage>>20)}
	}
	body := make([]byte, length)
	if _, err := io.ReadFull(in, body); err != nil {
		return m, err
	}
	if err := json.Unmarshal(body, &m); err != nil {
		return m, &failure{parseError, err.Error()}
	}
	return m, nil
}

// readHeader returns the length of the content. The size of the reader's buffer bounds each line.
func readHeader(in *bufio.Reader) (int64, error) {
	for length := int64(-1); ; {
		line, err := in.ReadSlice('\n')
		if errors.Is(err, bufio.ErrBufferFull) {
			return 0, errors.New("a line of a message's header is too long")
		} else if err != nil {
			return 0, err
		}
		name, value, isField := strings.Cut(strings.TrimSpace(string(line)), ":")
		switch {
		case name == "" && length >= 0:
			return length, nil
		case !isField:
			return 0, errors.New("a message must start with a line such as `Content-Length: 52`")
		case strings.EqualFold(name, "Content-Length"):
			if length, err = strconv.ParseInt(strings.TrimSpace(value), 10, 64); err != nil || length < 0 {
				return 0, fmt.Errorf("%q is not the length of a message", strings.TrimSpace(value))
			}
		}
	}
}

func writeMessage(out io.Writer, m message) error {
	m.Version = "2.0"
	body, err := json.Marshal(m)
	if err == nil {
		_, err = fmt.Fprintf(out, "Content-Length: %d\r\n\r\n%s", len(body), body)
	}
	return err
}
