// Package worker runs a native program that answers requests. runtime/c/channel.h is the other end.
package worker

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"io"
	"os"
	"os/exec"
	"syscall"
	"time"
)

// A Worker is a running program. Once it has ended, reads give zero values and Broken is true.
type Worker struct {
	command           *exec.Cmd
	requests, replies *os.File
	reader            *bufio.Reader
	err               error // of the first read that failed
}

// Start starts a command, whose standard streams the caller has chosen.
func Start(command *exec.Cmd) (*Worker, error) {
	theirRequests, requests, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer theirRequests.Close()
	replies, theirReplies, err := os.Pipe()
	if err != nil {
		requests.Close()
		return nil, err
	}
	defer theirReplies.Close()
	command.ExtraFiles = []*os.File{theirRequests, theirReplies}           // descriptors 3 and 4
	command.WaitDelay = time.Second                                        // a child of it may hold its output open
	command.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL} // it must not outlive us
	if err := command.Start(); err != nil {
		requests.Close()
		replies.Close()
		return nil, fmt.Errorf("cannot start the compiled code: %w", err)
	}
	return &Worker{command: command, requests: requests, replies: replies, reader: bufio.NewReader(replies)}, nil
}

// A Request is a sequence of words and texts.
type Request []byte

// Word adds a number.
func (r *Request) Word(word int64) { *r = binary.NativeEndian.AppendUint64(*r, uint64(word)) }

// Text adds a size and that many bytes.
func (r *Request) Text(text string) {
	r.Word(int64(len(text)))
	*r = append(*r, text...)
}

// Send sends a request. If the program has ended, the next read finds that out.
func (w *Worker) Send(request Request) { _, _ = w.requests.Write(request) }

// Word reads a number.
func (w *Worker) Word() int64 {
	var word [8]byte
	if w.err == nil {
		_, w.err = io.ReadFull(w.reader, word[:])
	}
	return int64(binary.NativeEndian.Uint64(word[:]))
}

// Text reads a size and that many bytes.
func (w *Worker) Text() string {
	size := w.Word()
	if w.err != nil {
		return ""
	}
	text, _ := io.ReadAll(io.LimitReader(w.reader, size))
	if int64(len(text)) != size {
		w.err = io.ErrUnexpectedEOF
	}
	return string(text)
}

// Broken reports whether a read has failed.
func (w *Worker) Broken() bool { return w.err != nil }

// Kill ends the program at once. It may be called while another goroutine reads.
func (w *Worker) Kill() { _ = w.command.Process.Kill() }

// Stop tells the program that there are no more requests, and waits for it to end.
func (w *Worker) Stop() *os.ProcessState {
	w.requests.Close()
	_ = w.command.Wait()
	w.replies.Close()
	return w.command.ProcessState
}
