package abi

// What a profiled build adds: see c/profile.h. The runtime has these only if it is compiled with ProfileMacro.

// ProfileMacro is the C macro that turns the profiler on.
const ProfileMacro = "SCOTCH_PROFILE"

// The functions.
var (
	ProfileStart    = function("scotch_profile_start", Void, Pointer, Int64, Pointer, Int64)
	ProfileHold     = function("scotch_profile_hold", Void, Pointer, Int64)
	ProfileHandOver = function("scotch_profile_hand_over", Void, Pointer, Int64, Int64)
	ProfileInherit  = function("scotch_profile_inherit", Void, Pointer, Pointer)
	ProfileRebuild  = function("scotch_profile_rebuild", Void, Pointer, Int64)
)

// The variables.
var (
	// ProfileLine is the number, in the profile's own table, of the line that is running.
	ProfileLine = variable("scotch_profile_line", Int64).perThread()
	// ProfileAllocated points to a word for each of those lines, with the bytes that it has allocated.
	ProfileAllocated = variable("scotch_profile_allocated", Pointer).perThread()
)
