package lsp

import (
	"encoding/json"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"rouen/compiler/query"
)

// client is the capabilities of an editor that matter here.
type client struct {
	Workspace struct {
		DidChangeWatchedFiles struct{ DynamicRegistration bool }
		Symbol                struct{ SymbolKind knownKinds }
		WorkspaceEdit         struct{ DocumentChanges bool }
	}
	TextDocument struct {
		Hover          struct{ ContentFormat []protocol.MarkupKind }
		DocumentSymbol struct {
			HierarchicalDocumentSymbolSupport bool
			SymbolKind                        knownKinds
		}
		Completion    struct{ CompletionItemKind knownKinds }
		SignatureHelp struct {
			SignatureInformation struct {
				ParameterInformation struct{ LabelOffsetSupport bool }
			}
		}
		Rename             struct{ PrepareSupport bool }
		CodeAction         struct{ CodeActionLiteralSupport *struct{} }
		PublishDiagnostics struct{ RelatedInformation bool }
	}
}

// UnmarshalJSON takes a capability of the wrong form for one that is lacking, rather than fail the start.
// A later version of the protocol may change one, and Lua writes an empty object as [].
func (c *client) UnmarshalJSON(raw []byte) error {
	type plain client
	_ = json.Unmarshal(raw, (*plain)(c)) // it still reads all the others
	return nil
}

// prefersMarkdown goes by the first that we know of an editor's formats, which are in its order of choice.
func prefersMarkdown(formats []protocol.MarkupKind) bool {
	for _, format := range formats {
		if format == protocol.MarkupKindMarkdown || format == protocol.MarkupKindPlainText {
			return format == protocol.MarkupKindMarkdown
		}
	}
	return false
}

// knownKinds has no set for an editor that knows only the kinds of the protocol's first version.
// One that gives a set also copes with kinds outside it.
type knownKinds struct{ ValueSet []int }

func (k knownKinds) item(kind query.Kind) protocol.CompletionItemKind {
	if item := kinds[kind].item; k.ValueSet != nil || item <= protocol.CompletionItemKindReference {
		return item
	}
	return protocol.CompletionItemKindValue
}

func (k knownKinds) symbol(kind query.Kind) protocol.SymbolKind {
	switch symbol := kinds[kind].symbol; {
	case k.ValueSet != nil || symbol <= protocol.SymbolKindArray:
		return symbol
	case kind == query.Type:
		return protocol.SymbolKindClass
	case kind == query.Operator:
		return protocol.SymbolKindFunction
	}
	return protocol.SymbolKindConstant
}
