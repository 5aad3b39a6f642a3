package parse

// The lexer pairs brackets, so that the parser can look past a whole bracket in one step, and can
// tell a bracket that is never closed from one with a mistake inside it.

// brackets are the opening brackets that are still waiting for their partners.
type brackets struct {
	waiting []int32              // indices of tokens, innermost last
	count   [tCloseInsertion]int // of those, by kind
	outside int                  // the depth of the insertion that holds them
}

func (b *brackets) depth() int { return b.outside + len(b.waiting) }

// bracket pairs brackets as well as it can; the parser reports those that are left over.
func (l *lexer) bracket(k kind) {
	b, index := &l.brackets, int32(len(l.tokens))
	l.emit(k, l.pos+1, none)
	if k.opens() {
		l.checkDepth()
		b.waiting = append(b.waiting, index)
		b.count[k]++
		return
	}
	// The nearest opener of the same kind is the partner. Those opened since are never closed.
	for b.count[k.opener()] > 0 {
		opener := b.waiting[len(b.waiting)-1]
		b.waiting = b.waiting[:len(b.waiting)-1]
		b.count[l.tokens[opener].kind]--
		if l.tokens[opener].kind.closer() == k {
			l.pair(int(opener), int(index))
			return
		}
	}
}

func (l *lexer) pair(opener, closer int) {
	l.tokens[opener].link, l.tokens[closer].link = int32(closer), int32(opener)
}

func (l *lexer) checkDepth() {
	if l.brackets.depth() >= maxBrackets {
		l.exceed(l.tokens[len(l.tokens)-1].span, mistake{
			"brackets are nested more than 10,000 levels deep here", "Give names to the inner parts.",
		})
	}
}

// abandonBrackets is called at the start of each line. If a top-level declaration starts there, a bracket that
// the one above left open must not be paired with a spare one in this. Braces and insertions suspend layout.
func (l *lexer) abandonBrackets() {
	b := &l.brackets
	underLayout := b.count[tOpenBrace] == 0 && b.outside == 0
	if len(b.waiting) > 0 && underLayout && l.startsDeclaration(l.pos) {
		*b = brackets{}
	}
}
