package lsp

import (
	"encoding/json"
	"path/filepath"
	"slices"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"rouen/compiler/manifest"
	"rouen/compiler/query"
)

// client is the capabilities of an editor that matter here. Reading no others keeps one that a
// later version of the protocol has changed from failing the start.
type client struct {
	Workspace struct {
		DidChangeWatchedFiles struct{ DynamicRegistration bool }
		Symbol                struct{ SymbolKind knownKinds }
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
		Rename struct{ PrepareSupport bool }
	}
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

type initializeParams struct {
	RootURI          protocol.DocumentUri
	WorkspaceFolders []protocol.WorkspaceFolder
	Capabilities     client
}

func (s *server) initialize(params initializeParams) (protocol.InitializeResult, error) {
	if s.started {
		return protocol.InitializeResult{}, &failure{invalidRequest, "`initialize` can come only once"}
	}
	s.started, s.client = true, params.Capabilities
	if len(params.WorkspaceFolders) == 0 {
		params.WorkspaceFolders = []protocol.WorkspaceFolder{{URI: params.RootURI}}
	}
	s.changeFolders(protocol.DidChangeWorkspaceFoldersParams{Event: protocol.WorkspaceFoldersChangeEvent{Added: params.WorkspaceFolders}})
	result := protocol.InitializeResult{
		ServerInfo: &protocol.InitializeResultServerInfo{Name: "rouen", Version: &s.Version},
		Capabilities: protocol.ServerCapabilities{
			TextDocumentSync:           protocol.TextDocumentSyncOptions{OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindIncremental), Save: true},
			CompletionProvider:         &protocol.CompletionOptions{TriggerCharacters: []string{"."}},
			SignatureHelpProvider:      &protocol.SignatureHelpOptions{TriggerCharacters: []string{"(", ","}},
			CodeActionProvider:         protocol.CodeActionOptions{CodeActionKinds: []protocol.CodeActionKind{protocol.CodeActionKindQuickFix}},
			RenameProvider:             true,
			HoverProvider:              true,
			DefinitionProvider:         true,
			ReferencesProvider:         true,
			DocumentHighlightProvider:  true,
			DocumentSymbolProvider:     true,
			WorkspaceSymbolProvider:    true,
			DocumentFormattingProvider: true,
			Workspace: &protocol.ServerCapabilitiesWorkspace{WorkspaceFolders: &protocol.WorkspaceFoldersServerCapabilities{
				Supported: new(true), ChangeNotifications: &protocol.BoolOrString{Value: true},
			}},
		},
	}
	if s.client.TextDocument.Rename.PrepareSupport { // no other editor may be given the options
		result.Capabilities.RenameProvider = protocol.RenameOptions{PrepareProvider: new(true)}
	}
	return result, nil
}

// initialized asks to be told when modules and project files change on disk.
func (s *server) initialized(json.RawMessage) {
	if !s.client.Workspace.DidChangeWatchedFiles.DynamicRegistration {
		return
	}
	watch := protocol.Registration{ID: "watch", Method: protocol.MethodWorkspaceDidChangeWatchedFiles, RegisterOptions: protocol.DidChangeWatchedFilesRegistrationOptions{
		Watchers: []protocol.FileSystemWatcher{{GlobPattern: "**/*.{pas,PAS}"}, {GlobPattern: "**/" + manifest.Name}},
	}}
	s.send(message{ID: encode(watch.ID), Method: protocol.ServerClientRegisterCapability, Params: encode(protocol.RegistrationParams{Registrations: []protocol.Registration{watch}})})
}

func (s *server) changeFolders(params protocol.DidChangeWorkspaceFoldersParams) {
	for _, folder := range params.Event.Removed {
		s.folders = slices.DeleteFunc(s.folders, func(path string) bool { return path == filePath(folder.URI) })
	}
	for _, folder := range params.Event.Added {
		if path := filePath(folder.URI); path != "" {
			s.folders = append(s.folders, path)
		}
	}
}

// project returns the setting of a file. With no project file, its root is the editor's folder.
func (s *server) project(path string) query.Project {
	project, err := s.Project(path)
	if err != nil && !s.complaints[err.Error()] {
		s.complaints[err.Error()] = true
		tell(s, protocol.ServerWindowShowMessage, protocol.ShowMessageParams{Type: protocol.MessageTypeError, Message: err.Error()})
	}
	for _, folder := range s.folders {
		if below, err := filepath.Rel(folder, path); project.Root == "" && err == nil && filepath.IsLocal(below) {
			project.Root = folder
		}
	}
	return project
}
