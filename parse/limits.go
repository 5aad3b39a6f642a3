package parse

// The limits keep every later pass within its stack and memory.
const (
	MaxFileSize = 16 << 20
	maxBrackets = 10_000
	maxNesting  = 50_000  // of any kind: brackets, lambdas, blocks, function types
	maxRun      = 250_000 // operators, arguments or `else if`s on one path through the tree
	maxProblems = 1_000
)

// descend is called on entering a recursive rule, and ascend on leaving it.
func (p *parser) descend() {
	p.nesting++
	if p.nesting > maxNesting {
		p.exceed(p.here(), mistake{"the code here is nested more than 50,000 levels deep", "Give names to the inner parts."})
	}
}

func (p *parser) ascend() { p.nesting-- }

// A run is something that is read by a loop but means a deep tree, such as `a + b + c` or `x.a.b`.
// The lengths of runs inside one another add up.
type run struct{ length, longestBefore int }

// startRun begins a run. The rule calls extend for each step of its loop, and endRun when it is done.
func (p *parser) startRun() run {
	r := run{longestBefore: p.longestRun}
	p.longestRun = 0
	return r
}

func (p *parser) extend(r *run) {
	r.length++
	p.checkRun(r.length)
}

func (p *parser) endRun(r run) {
	p.checkRun(r.length)
	p.longestRun = max(r.longestBefore, p.longestRun+r.length)
}

func (p *parser) checkRun(length int) {
	if p.longestRun+length > maxRun {
		p.exceed(p.tokens[p.pos-1].span, mistake{
			"this expression chains more than 250,000 operations", "Split it up, or put the values in a list."})
	}
}
