// Package heap prepares Go's heap for a short run that allocates much, and of which page faults would otherwise take half.
//
// It imports nothing above syscall, so that it is initialised before the packages that allocate.
package heap

import "syscall"

// UsualBytes is more than most runs ever allocate.
const UsualBytes = 256 << 20

// MayTune is false if the user has tuned the collector, or a limit on memory leaves little to spare.
func MayTune() bool {
	return !isSet("GOGC") && !isSet("GOMEMLIMIT") && !isScarce(syscall.RLIMIT_AS) && !isScarce(syscall.RLIMIT_DATA)
}

func isSet(variable string) bool {
	value, _ := syscall.Getenv(variable)
	return value != ""
}

func isScarce(resource int) bool {
	const plenty = 4 << 30 // Go itself reserves much of it
	var limit syscall.Rlimit
	err := syscall.Getrlimit(resource, &limit)
	return err == nil && limit.Cur < plenty
}
