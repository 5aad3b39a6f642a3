package desugar

// The planner chooses the sites, the home and the strategy of each group of a `where`; see where.go.
//
// It takes the groups last first, so that all the mentions of one are known when it is placed. Its own
// definition then joins the tree of regions where it will run, and so do the mentions in that:
//
//	f x | a = z + y                 z has two sites, which no path passes both of.
//	    | b = z                     It is certain to need y, so those are the sites of y too,
//	    | c = map (\v -> v * w) x   and y is ready before z at each.
//	  where y = g x                 w has one site, but that repeats. So w is a thunk,
//	        z = h y                 whose home is the last branch.
//	        w = k x

import (
	"slices"

	"scotch/infer/typed"
)

const (
	// maxCopiedNodes bounds a definition that is translated again at each site. A call that is copied
	// stays a tail call, or directly under its constructor.
	maxCopiedNodes = 48
	// A value with several sites adds them to the sites of those that it mentions, which is quadratic for
	// a chain. So that has a budget, for one plan and for each mention, beyond which values are shared.
	sitesPerPlan    = 64
	sitesPerMention = 4
)

// A planner is the state of planning one clause that has a `where`, with all that is nested in it.
type planner struct {
	*desugarer
	at       *region     // the one that is being walked
	user     *whereGroup // the innermost one whose definition is being walked, if any
	mentions int         // how many have been met
	spent    int         // of the budget for sites
}

func (d *desugarer) planWhere(clause *typed.Clause) {
	p := &planner{desugarer: d, at: &region{}}
	p.clauses([]*typed.Clause{clause}, false)
}

// declare makes an empty plan for each group.
func (p *planner) declare(groups []*typed.Group) (plans []*whereGroup) {
	for _, group := range groups {
		plan := &whereGroup{Group: group}
		p.plans[group] = plan
		for _, binding := range group.Bindings {
			for _, value := range boundBy(binding) {
				p.whereGroups[value] = plan
			}
		}
		plans = append(plans, plan)
	}
	return plans
}

func (p *planner) noteMention(value *typed.Value) {
	group := p.whereGroups[value]
	if group == nil {
		return
	}
	p.mentions++
	group.mentions = append(group.mentions, mention{p.at, p.mentions})
	if p.user != nil {
		p.user.uses = append(p.user.uses, group)
	}
}

// place plans a group of the clause whose first region is root, and walks its definition.
func (p *planner) place(group *whereGroup, root *region) {
	if len(group.mentions) == 0 {
		return
	}
	if isPlainValue(group.Group) {
		p.placeValue(group, root)
	} else {
		p.placeDefinition(group, root)
	}

	outer := p.user
	p.user = group
	p.at = group.home
	if group.home == nil {
		p.at = group.sites[0]
	}
	switch group.strategy {
	case defined:
		p.within(region{bodyOf: group}, func() { p.functions(group.Group) })
	case shared:
		p.within(region{}, func() { p.clauses(group.Bindings[0].Clauses, false) })
	default:
		p.within(region{bodyOf: group, repeats: len(group.sites) > 1}, func() { p.clauses(group.Bindings[0].Clauses, true) })
	}
	p.user = outer
}

// placeDefinition declares functions as late as it can, where more values are ready for them, but not
// inside other functions of a `where`. A constant must be declared once, to be computed once.
func (p *planner) placeDefinition(group *whereGroup, root *region) {
	regions := make([]*region, len(group.mentions))
	for i, m := range group.mentions {
		regions[i] = m.region
	}
	hasConstant := slices.ContainsFunc(group.Bindings, func(b *typed.Binding) bool { return !isFunction(b) })
	home, _ := meet(regions)
	p.setHome(group, outside(home, root, func(r *region) bool {
		return r.bodyOf != nil && r.bodyOf.strategy == defined || hasConstant && r.repeats
	}))
}

func (p *planner) placeValue(group *whereGroup, root *region) {
	// A value that is computed after a guard keeps a call in tail position, so that is tried first.
	need := findNeed(group, root, false)
	if !need.runsOnce() {
		need = findNeed(group, root, true)
	}
	group.sites = need.sites
	for _, site := range need.sites {
		p.addDue(site, group, need.firstMention[site])
	}
	for _, user := range need.users {
		user.params = append(user.params, boundBy(group.Bindings[0])...)
	}
	runsOnce := need.runsOnce()
	if runsOnce && len(group.sites) == 1 {
		group.strategy = inPlace
		return
	}

	common, _ := meet(group.sites)
	nodes, uses := p.measure(group.Bindings[0])
	cost := len(group.sites) * uses
	if !runsOnce || p.spent+cost > sitesPerPlan+sitesPerMention*p.mentions {
		group.strategy = shared
		p.setHome(group, outside(common, root, isRepeated))
		return
	}
	p.spent += cost
	group.strategy = outlined
	if nodes <= maxCopiedNodes {
		group.strategy = inPlace
	}
	p.setHome(group, common)
}

// measure counts the nodes of a definition, and the mentions of `where` values among them.
func (p *planner) measure(binding *typed.Binding) (nodes, uses int) {
	typed.Inspect(binding, func(tree typed.Tree) bool {
		nodes++
		if v, ok := tree.(*typed.Var); ok && p.whereGroups[v.Value] != nil {
			uses++
		}
		return true
	})
	return nodes, uses
}

// A need is the regions that are certain to need a value. A region is if it mentions the value, if every
// arm of one of its forks is, or if it is a site of a group whose definition is.
type need struct {
	root         *region
	overGuards   bool             // a guard's region is too, if both the ways on from it are
	regions      []*region        // in the order found
	firstMention map[*region]int  // for each of those
	arms         map[*fork]int    // how many of each fork are among them
	outcomes     map[*region]int  // how many of each guard
	covered      map[*region]bool // remembers covers

	// Of the outermost regions:
	sites []*region     // those that have code
	users []*whereGroup // the groups that the others are the definitions of
}

func findNeed(group *whereGroup, root *region, overGuards bool) *need {
	n := &need{
		root:         root,
		overGuards:   overGuards,
		firstMention: map[*region]int{},
		arms:         map[*fork]int{},
		outcomes:     map[*region]int{},
		covered:      map[*region]bool{root.parent: false},
	}
	for _, m := range group.mentions {
		n.add(m.region, m.number)
	}
	for _, r := range n.regions {
		switch {
		case n.covers(r.parent):
		case r.bodyOf != nil:
			n.users = append(n.users, r.bodyOf)
		default:
			n.sites = append(n.sites, r)
		}
	}
	return n
}

// add adds a region, and those that follow from it.
func (n *need) add(r *region, mention int) {
	if n.firstMention[r] > 0 {
		return
	}
	n.firstMention[r] = mention
	n.regions = append(n.regions, r)
	switch {
	case r.bodyOf != nil:
		for _, site := range r.bodyOf.sites {
			n.add(site, mention)
		}
	case r == n.root || r.fork == nil:
	case r.parent == r.fork.parent:
		n.arms[r.fork]++
		if n.arms[r.fork] == r.fork.arms {
			n.add(r.parent, mention)
		}
	case n.overGuards:
		n.outcomes[r.parent]++
		if n.outcomes[r.parent] == 2 {
			n.add(r.parent, mention)
		}
	}
}

// covers reports whether r is one of the regions, or inside one.
func (n *need) covers(r *region) bool {
	covered, isKnown := n.covered[r]
	if !isKnown {
		covered = n.firstMention[r] > 0 || n.covers(r.parent)
		n.covered[r] = covered
	}
	return covered
}

// runsOnce reports whether a run of the clause can pass no two sites, and no site twice.
func (n *need) runsOnce() bool {
	_, areExclusive := meet(n.sites)
	return areExclusive && !slices.ContainsFunc(n.sites, func(r *region) bool { return outside(r, n.root, isRepeated) != r })
}

func isRepeated(r *region) bool { return r.repeats }

// setHome makes r the home of a group, or else the nearest region around it that has code.
func (p *planner) setHome(group *whereGroup, r *region) {
	for r.key == nil {
		r = r.parent
	}
	group.home = r
	p.addDue(r, group, group.mentions[0].number)
}

func (p *planner) addDue(r *region, group *whereGroup, number int) {
	if r.due == nil {
		r.due = map[*whereGroup]int{}
		p.regions[r.key] = r
	}
	r.due[group] = number
}

// outside returns the innermost region around r, up to root, that is inside none of the unwanted ones below root.
func outside(r, root *region, isUnwanted func(*region) bool) *region {
	found := r
	for ; r != root; r = r.parent {
		if isUnwanted(r) {
			found = r.parent
		}
	}
	return found
}

// An approach is how a path from below comes to a region.
type approach struct {
	fork      *fork // that of the child that it comes through
	committed bool  // it started inside a region that commits that fork
}

// meet returns the innermost region around all the given ones. If none of those is inside another, it
// also reports whether they are exclusive: any two are in different arms of one fork.
func meet(regions []*region) (common *region, areExclusive bool) {
	common, areExclusive = regions[0], true
	reached := map[*region]approach{} // by the first path to get there
	for i, r := range regions {
		var from approach
		for ; r != nil; r = r.parent {
			if first, isReached := reached[r]; isReached {
				areExclusive = areExclusive && from.committed && from == first
				break
			}
			reached[r] = from
			from = approach{r.fork, r.commits || from.committed && from.fork == r.fork}
		}
		if i > 0 && r.depth < common.depth {
			common = r
		}
	}
	return common, areExclusive
}
