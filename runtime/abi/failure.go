package abi

// How generated code and the runtime report a failure. c/failure.h has the protocol.

// A FailureKind is a constructor of the library's type of that name, by its index, or else Exiting.
type FailureKind int

// The kinds.
const (
	Thrown FailureKind = iota
	NoMatch
	Overflow
	DivisionByZero
	BadIndex
	OtherFailure
	// Exiting is a call of `exit`, which passes through the same clean-up code but is never caught.
	Exiting
)

// A Failure is a pair of functions with the same parameters.
type Failure struct {
	Raise *Function // records the failure, sets Failing, and returns
	Fail  *Function // reports it and ends the program
}

// The failures that generated code finds for itself. The last parameter, where it is a Uint32, is the site.
var (
	FailWithMessage    = failure("message", Int64, Pointer, Pointer, Int64, Uint32) // a kind and a String
	FailOverflow       = failure("overflow", Uint32)
	FailDivisionByZero = failure("division_by_zero", Uint32)
	FailIndex          = failure("index", Int64, Int64, Uint32) // the index and the length
	FailAgain          = failure("again", Pointer)              // a failure that has been recorded
)

var (
	// Report ends the program with the failure that has been raised.
	Report = noReturn(function("scotch_report_failure", Void))
	// CheckMark raises again the failure that filled a Ref's mark, if one has.
	CheckMark = function("scotch_check_mark", Void, Pointer)
)

// The runtime's variables for failures.
var (
	// Failing is not zero while a failure is on its way to the function that catches it.
	Failing = variable("scotch_failing", Int64).perThread()
	// Site is where a C function reports its failure. Generated code sets it before the call.
	Site = variable("scotch_site", Int64).perThread()
	// NextFailure is the cell that the next failure will be recorded in.
	NextFailure = variable("scotch_next_failure", Pointer).perThread()
)

// Generated code defines three symbols that describe its places. A site stands for a row of the first, and 0 is none.
const (
	// Places is an array of PlaceBytes for each place, whose fields are below.
	Places = "scotch_places"
	// PlaceNames is texts that each end with a NUL.
	PlaceNames = "scotch_place_names"
	// SiteRanges is an array of SiteRangeBytes, by falling first sites, down to one that maps site 0 to row 0.
	SiteRanges = "scotch_site_ranges"

	PlaceBytes     = 24
	SiteRangeBytes = 8
)

// Each unit of a program numbers its sites from a start of its own, so that it need not change when another does.
// The starts are spread over HashedSites numbers from FirstHashedSite. A site below that is its own row.
const (
	FirstHashedSite = 1 << 26
	HashedSites     = 1 << 27
)

// The fields of a range: its first site, and the row of Places for that.
var (
	RangeSite = field("SiteRange", "site", 0, Uint32)
	RangeRow  = field("SiteRange", "row", 4, Uint32)
)

// The fields of a place. Its name and path are offsets in PlaceNames, and its caller is a site.
var (
	PlaceName   = field("Place", "name", 0, Uint32)
	PlacePath   = field("Place", "path", 4, Uint32)
	PlaceLine   = field("Place", "line", 8, Uint32)
	PlaceColumn = field("Place", "column", 12, Uint32)
	PlaceCaller = field("Place", "caller", 16, Uint32)
	PlaceFlags  = field("Place", "flags", 20, Uint32)
)

// The flags of a place: see core.Place.
const (
	PlaceInLibrary = 1 << iota
	PlaceAnonymous
)

// A call's site rides in the DWARF line table, as the discriminator of its row. It is shifted and offset
// so that neither LLVM nor a C compiler's rows give the same number another meaning.
const (
	DiscriminatorBase  = 1 << 28
	DiscriminatorShift = 3
)

// Discriminator returns the number that stands for a site.
func Discriminator(site int) int { return DiscriminatorBase + site<<DiscriminatorShift }

// failures holds the pairs. Only failure writes to it, before main starts.
var failures []*Failure

// Failures returns every pair. The caller must not change them.
func Failures() []*Failure { return failures }

func failure(name string, params ...Type) *Failure {
	f := &Failure{
		Raise: function("scotch_raise_"+name, Void, params...),
		Fail:  noReturn(function("scotch_fail_"+name, Void, params...)),
	}
	f.Raise.Cold = true
	failures = append(failures, f)
	return f
}

func noReturn(f *Function) *Function {
	f.NoReturn = true
	f.Cold = true
	return f
}
