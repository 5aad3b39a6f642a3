// Package lsp is the language server. It keeps the editor's buffers, checks the workspace through a
// driver.Session, and answers each request from a snapshot of the checked modules.
//
// Messages are handled one at a time, in order. Only diagnostics are worked out in the background,
// so that a burst of edits costs one check, and after most edits only part of a file is checked (revise.go).
//
// An edit makes a new editorState (editor.go). Checking that gives a snapshot (workspace.go), and
// a request looks at one module of it through a view (snapshot.go). The other files each answer one
// kind of request, and position.go converts between offsets and the protocol's positions.
package lsp

import (
	"context"
	"errors"
	"fmt"
	"io"
	"sync"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"scotch/driver"
)

// ErrNoShutdown says that the editor left without asking the server to shut down.
var ErrNoShutdown = errors.New("the editor did not ask for a shutdown")

// Error codes of the protocol.
const (
	codeNotInitialized jsonrpc2.Code = -32002
	codeRequestFailed  jsonrpc2.Code = -32803
)

// A phase is a stage of the protocol's life cycle.
type phase int

const (
	starting phase = iota // until `initialize`
	running
	shutDown // after `shutdown`, when only `exit` is left
)

type server struct {
	protocol.UnimplementedServer
	version string
	client  protocol.Client
	phase   phase

	exited   chan struct{}   // closed by `exit`
	orphaned chan struct{}   // closed once the editor's process has ended
	stopped  <-chan struct{} // closed when serve returns

	editor    *editor
	publisher publisher
	// busy is held during a request and during a whole check in the background. It guards the workspace.
	busy      sync.Mutex
	workspace workspace
}

func newServer(version string) *server {
	return &server{
		version: version, exited: make(chan struct{}), orphaned: make(chan struct{}),
		editor: newEditor(), publisher: publisher{published: publications{}},
	}
}

// Serve speaks the protocol on a stream until the editor says `exit`, hangs up or ends.
func Serve(stream io.ReadWriteCloser, version string) error {
	s := newServer(version)
	return s.serve(stream, s)
}

// serve takes the methods apart from the server, so that a test can put in one that fails.
func (s *server) serve(stream io.ReadWriteCloser, methods protocol.Server) error {
	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	s.stopped = ctx.Done()
	conn := jsonrpc2.NewConn(forgiving{jsonrpc2.NewHeaderStream(stream)}, jsonrpc2.WithCodec(codec{}))
	s.client = protocol.ClientDispatcher(conn)
	go s.diagnoseEdits(ctx)
	conn.Go(ctx, s.guard(protocol.ServerHandler(methods, jsonrpc2.MethodNotFoundHandler)))
	select {
	case <-s.exited:
	case <-s.orphaned:
		return ErrNoShutdown
	case <-conn.Done():
		if err := conn.Err(); err != nil {
			return fmt.Errorf("cannot talk to the editor: %w", err)
		}
	}
	if s.phase != shutDown {
		return ErrNoShutdown
	}
	return nil
}

// guard keeps to the protocol's life cycle, and confines a failure to the message that caused it.
func (s *server) guard(handle jsonrpc2.Handler) jsonrpc2.Handler {
	return func(ctx context.Context, request *jsonrpc2.Request) (result any, err error) {
		refusal := s.outOfTurn(request.Method())
		if refusal == nil {
			if request.IsCall() {
				s.busy.Lock()
				defer s.busy.Unlock()
			}
			err = driver.Protect(func() (err error) {
				result, err = handle(ctx, request)
				return err
			})
		}
		if fault, ok := errors.AsType[*driver.Fault](err); ok {
			s.logFault(ctx, fault)
			err = jsonrpc2.Errorf(jsonrpc2.InternalError, "a fault in scotch %s: %s", s.version, fault.Cause)
		}
		switch {
		case !request.IsCall():
			return nil, nil // an error would close the connection
		case refusal != nil:
			return nil, refusal
		case errors.Is(err, jsonrpc2.ErrParse):
			return nil, jsonrpc2.NewError(jsonrpc2.InvalidParams, err.Error())
		}
		return result, err
	}
}

// outOfTurn says why a method is not allowed in the current phase, or gives nil if it is.
func (s *server) outOfTurn(method string) error {
	select {
	case <-s.exited:
		return jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server has exited")
	default:
	}
	switch {
	case method == protocol.MethodExit:
	case s.phase == shutDown:
		return jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server has shut down")
	case s.phase == starting && method != protocol.MethodInitialize:
		return jsonrpc2.NewError(codeNotInitialized, "the first request must be `initialize`")
	case s.phase == running && method == protocol.MethodInitialize:
		return jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server is initialized already")
	}
	return nil
}

func (s *server) logFault(ctx context.Context, fault *driver.Fault) {
	message := fmt.Sprintf("This is a bug in scotch %s. Please report it: %s\n%s", s.version, fault.Cause, fault.Stack)
	_ = s.client.LogMessage(ctx, &protocol.LogMessageParams{Type: protocol.MessageTypeError, Message: message})
}

// refuse is the error for a request that is understood, but cannot be granted.
func refuse(format string, arguments ...any) error {
	return jsonrpc2.Errorf(codeRequestFailed, format, arguments...)
}

func (s *server) Initialize(_ context.Context, params *protocol.InitializeParams) (*protocol.InitializeResult, error) {
	s.phase = running
	can := abilitiesOf(params.Capabilities)
	s.workspace.can = can
	if id := given(params.ProcessID); id > 0 {
		go s.watchParent(int(id))
	}
	folders, _ := params.WorkspaceFolders.Get()
	//lint:ignore SA1019 some editors send nothing else
	if root := params.RootURI; len(folders) == 0 && root != nil {
		folders = []protocol.WorkspaceFolder{{URI: *root}}
	}
	s.editor.changeFolders(folders, nil)
	yes := protocol.Boolean(true)
	var renaming protocol.RenameProvider = yes
	if can.prepareRename {
		renaming = &protocol.RenameOptions{PrepareProvider: new(true)}
	}
	var actions protocol.CodeActionProvider = yes
	if can.actionLiterals {
		actions = &protocol.CodeActionOptions{CodeActionKinds: actionKinds}
	}
	return &protocol.InitializeResult{
		ServerInfo: protocol.ServerInfo{Name: "scotch", Version: protocol.NewOptional(s.version)},
		Capabilities: protocol.ServerCapabilities{
			PositionEncoding: protocol.PositionEncodingKindUTF16,
			TextDocumentSync: &protocol.TextDocumentSyncOptions{
				OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindIncremental), Save: yes,
			},
			Workspace: &protocol.WorkspaceOptions{
				WorkspaceFolders: &protocol.WorkspaceFoldersServerCapabilities{Supported: new(true), ChangeNotifications: yes},
			},
			CompletionProvider:         &protocol.CompletionOptions{TriggerCharacters: []string{"."}},
			RenameProvider:             renaming,
			SignatureHelpProvider:      &protocol.SignatureHelpOptions{TriggerCharacters: []string{" "}},
			ExecuteCommandProvider:     protocol.ExecuteCommandOptions{Commands: []string{applyCommand}},
			TypeDefinitionProvider:     yes,
			FoldingRangeProvider:       yes,
			HoverProvider:              yes,
			DefinitionProvider:         yes,
			ReferencesProvider:         yes,
			DocumentHighlightProvider:  yes,
			DocumentSymbolProvider:     yes,
			InlayHintProvider:          yes,
			CodeActionProvider:         actions,
			DocumentFormattingProvider: yes,
		},
	}, nil
}

// Initialized starts the first check, and asks to hear of changes on disk.
func (s *server) Initialized(ctx context.Context, _ *protocol.InitializedParams) error {
	s.editor.diskChanged()
	if !s.workspace.can.watchFiles {
		return nil
	}
	// A folder that is deleted or moved gives one event, for itself, so the coming (1) and going (4) of anything is watched.
	const watchers = `{"watchers": [{"globPattern": "**/*` + driver.Extension + `"}, {"globPattern": "**/*", "kind": 5}]}`
	registration := protocol.Registration{
		ID: "sources", Method: protocol.MethodWorkspaceDidChangeWatchedFiles,
		RegisterOptions: protocol.LSPAny(watchers),
	}
	ctx = jsonrpc2.DetachContext(ctx)
	go func() { // the answer is read by the goroutine that called this method
		_ = s.client.RegisterCapability(ctx, &protocol.RegistrationParams{Registrations: []protocol.Registration{registration}})
	}()
	return nil
}

func (s *server) Shutdown(context.Context) error {
	s.phase = shutDown
	return nil
}

func (s *server) Exit(context.Context) error {
	close(s.exited)
	return nil
}
