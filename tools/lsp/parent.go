package lsp

import (
	"errors"
	"syscall"
	"time"
)

// parentInterval is how often the server looks whether the editor's process is still there.
const parentInterval = time.Second

// watchParent closes s.orphaned once the process has ended. Its end need not close the server's input,
// which another process may have inherited.
func (s *server) watchParent(id int) {
	for !errors.Is(syscall.Kill(id, 0), syscall.ESRCH) { // signal 0 only asks
		select {
		case <-s.stopped:
			return
		case <-time.After(parentInterval):
		}
	}
	close(s.orphaned)
}
