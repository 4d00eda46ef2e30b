package lsp

import (
	"bufio"
	"encoding/json"
	"errors"
	"io"
	"strings"

	"rouen/ide/framing"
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
	err = json.Unmarshal(body, &m)
	if _, garbled := errors.AsType[*json.SyntaxError](err); garbled {
		return m, &failure{parseError, err.Error()}
	}
	if string(m.ID) == "null" {
		m.ID = nil
	}
	switch {
	case m.Method == "" && (m.Result != nil || m.Error != nil):
		return message{}, nil //nolint:nilerr // a response gets no answer, whatever is wrong with it
	case m.ID != nil && !strings.ContainsAny(string(m.ID[:1]), `"-0123456789`):
		return message{}, &failure{invalidRequest, "an `id` must be a number or a string"}
	case err != nil || m.Method == "" && m.ID == nil:
		return m, &failure{invalidRequest, "a message must be an object with the name of a `method`"}
	}
	return m, nil
}

func writeMessage(out io.Writer, m message) error {
	m.Version = "2.0"
	body, err := json.Marshal(m)
	if err == nil {
		err = framing.Write(out, body)
	}
	return err
}
