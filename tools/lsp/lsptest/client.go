// Package lsptest plays the editor, for tests and benchmarks. It shares no code with the server or
// its protocol library, so that the two cannot agree on a mistake.
package lsptest

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net/textproto"
	"net/url"
	"os"
	"os/exec"
	"strconv"
	"time"
)

// patience is how long a server may be silent before it is taken to hang.
const patience = 2 * time.Minute

// An Object is a JSON object.
type Object = map[string]any

// A Position counts lines and UTF-16 units from 0.
type Position struct {
	Line      int `json:"line"`
	Character int `json:"character"`
}

// A Range is a stretch of a document.
type Range struct {
	Start Position `json:"start"`
	End   Position `json:"end"`
}

// A Diagnostic is an error or a warning.
type Diagnostic struct {
	Range         Range
	Severity      int
	Code, Message string
}

// A Publication is the diagnostics of one document.
type Publication struct {
	URI         string
	Version     int
	Diagnostics []Diagnostic
}

// An Error is the answer to a request that failed.
type Error struct {
	Code    int
	Message string
}

func (e *Error) Error() string { return e.Message }

type message struct {
	ID             *int
	Method         string
	Params, Result json.RawMessage
	Error          *Error
}

// A Client talks to a server process on its standard streams.
type Client struct {
	Published  map[string]Publication // the latest, by URI
	Heard      []string               // the methods of the server's other messages
	LastParams json.RawMessage        // of the last of those

	process *exec.Cmd
	input   io.WriteCloser
	output  *bufio.Reader
	lastID  int
}

// URI names a file by its absolute path.
func URI(path string) string { return (&url.URL{Scheme: "file", Path: path}).String() }

// Start starts a server.
func Start(process *exec.Cmd) (*Client, error) {
	process.Stderr = os.Stderr
	input, err := process.StdinPipe()
	if err != nil {
		return nil, err
	}
	output, err := process.StdoutPipe()
	if err != nil {
		return nil, err
	}
	client := &Client{Published: map[string]Publication{}, process: process, input: input, output: bufio.NewReader(output)}
	return client, process.Start()
}

// Initialize opens the conversation, with a workspace folder unless it is "".
func (c *Client) Initialize(folder string, capabilities Object) error {
	params := Object{"processId": nil, "rootUri": nil, "capabilities": capabilities}
	if folder != "" {
		params["rootUri"] = URI(folder)
	}
	if err := c.Call("initialize", params, nil); err != nil {
		return err
	}
	return c.Notify("initialized", Object{})
}

// Send sends a message as it is, with a header.
func (c *Client) Send(body []byte) error {
	_, err := fmt.Fprintf(c.input, "Content-Length: %d\r\n\r\n%s", len(body), body)
	return err
}

func (c *Client) send(fields Object) error {
	fields["jsonrpc"] = "2.0"
	body, err := json.Marshal(fields)
	if err != nil {
		return err
	}
	return c.Send(body)
}

// Notify sends a notification.
func (c *Client) Notify(method string, params Object) error {
	return c.send(Object{"method": method, "params": params})
}

// Call sends a request, and reads its answer into result unless that is nil.
func (c *Client) Call(method string, params Object, result any) error {
	c.lastID++
	if err := c.send(Object{"id": c.lastID, "method": method, "params": params}); err != nil {
		return err
	}
	for {
		m, err := c.receive()
		switch {
		case err != nil:
			return err
		case m.Method != "" || m.ID == nil || *m.ID != c.lastID: // not the answer
		case m.Error != nil:
			return m.Error
		case result == nil:
			return nil
		default:
			return json.Unmarshal(m.Result, result)
		}
	}
}

// Await reads messages until a condition holds.
func (c *Client) Await(done func() bool) error {
	for !done() {
		if _, err := c.receive(); err != nil {
			return err
		}
	}
	return nil
}

func (c *Client) killIfSilent() *time.Timer {
	return time.AfterFunc(patience, func() { _ = c.process.Process.Kill() })
}

// receive reads one message. It notes diagnostics, and grants any request of the server's.
func (c *Client) receive() (m message, err error) {
	watchdog := c.killIfSilent()
	defer watchdog.Stop()
	header, err := textproto.NewReader(c.output).ReadMIMEHeader()
	if err != nil {
		return m, fmt.Errorf("the server has stopped: %w", err)
	}
	length, err := strconv.Atoi(header.Get("Content-Length"))
	if err != nil {
		return m, err
	}
	if err := json.NewDecoder(io.LimitReader(c.output, int64(length))).Decode(&m); err != nil {
		return m, err
	}
	if m.Method == "textDocument/publishDiagnostics" {
		var p Publication
		err = json.Unmarshal(m.Params, &p)
		c.Published[p.URI] = p
	} else if m.Method != "" {
		c.Heard = append(c.Heard, m.Method)
		c.LastParams = m.Params
		if m.ID != nil {
			err = c.send(Object{"id": *m.ID, "result": nil})
		}
	}
	return m, err
}

// Exit tells the server to exit, and gives its exit code.
func (c *Client) Exit() int {
	watchdog := c.killIfSilent()
	defer watchdog.Stop()
	_ = c.Notify("exit", nil) // it may have gone already
	_, _ = io.Copy(io.Discard, c.output)
	_ = c.process.Wait()
	return c.process.ProcessState.ExitCode()
}
