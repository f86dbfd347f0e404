package datatype

import (
	"encoding/binary"
	"fmt"
	"slices"
)

// compile returns the language of an XML Schema pattern.
func compile(pattern string) (l language, err error) {
	defer func() {
		if err != nil {
			err = fmt.Errorf("pattern %.60q: %w", pattern, err)
		}
	}()
	defer Recover(&err)
	p := patternParser{rest: pattern}
	tree := p.choice()
	if p.rest != "" {
		p.fail(") closes nothing")
	}
	if p.err != nil {
		return nothing, p.err
	}
	n := nfa{states: []nfaState{accepting: {set: -1}}, work: p.work}
	return n.determinise(n.add(tree, accepting), p.sets), nil
}

func mustCompile(pattern string) language {
	l, err := compile(pattern)
	if err != nil {
		panic(err)
	}
	return l
}

// An nfa is Thompson's automaton for a pattern.
type nfa struct {
	states []nfaState
	seen   []int32 // the last search that reached each state
	search int32
	work   effort
}

type nfaState struct {
	set  int32 // the characters to read, or -1 to move on without reading
	next []int32
}

const accepting = 0

func (n *nfa) state(set int32, next ...int32) int32 {
	n.work.spend(stateEffort)
	n.states = append(n.states, nfaState{set, next})
	return int32(len(n.states) - 1)
}

// add returns a state that reads r and goes on to then.
func (n *nfa) add(r *regexp, then int32) int32 {
	n.work.spend(1)
	switch r.op {
	case oneChar:
		return n.state(r.set, then)
	case sequence:
		for _, operand := range slices.Backward(r.operands) {
			then = n.add(operand, then)
		}
		return then
	case choice:
		branches := make([]int32, len(r.operands))
		for i, operand := range r.operands {
			branches[i] = n.add(operand, then)
		}
		return n.state(-1, branches...)
	}
	start := then
	if r.max < 0 {
		start = n.state(-1)
		body := n.add(r.operands[0], start)
		n.states[start].next = []int32{body, then}
	}
	// Each optional copy leaves for the end, not for the next copy, which keeps the
	// sets of states small.
	for range max(r.max-r.min, 0) {
		start = n.state(-1, n.add(r.operands[0], start), then)
	}
	for range r.min {
		start = n.add(r.operands[0], start)
	}
	return start
}

// closure returns, packed as a key, the accepting and reading states that can be
// reached from the given ones without reading. It overwrites its argument.
func (n *nfa) closure(stack []int32) string {
	n.search++
	var found []int32
	for len(stack) > 0 {
		n.work.spend(2)
		at := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; n.seen[at] == n.search {
			continue
		}
		if n.seen[at] = n.search; at == accepting || n.states[at].set >= 0 {
			found = append(found, at)
		} else {
			stack = append(stack, n.states[at].next...)
		}
	}
	slices.Sort(found)
	key := make([]byte, 0, 4*len(found))
	for _, at := range found {
		key = binary.LittleEndian.AppendUint32(key, uint32(at))
	}
	return string(key)
}

// determinise is the subset construction, over the classes that the sets tell apart.
func (n *nfa) determinise(start int32, sets []chars) language {
	a := &automaton{partition: *chars{}.partition()}
	for _, set := range sets {
		n.work.spend(lookupEffort * (len(a.starts) + 2*len(set)))
		a.partition, _ = a.refine(set.partition())
	}
	classesOf := make([][]int32, len(sets))
	for i, set := range sets {
		a.ranges(set, func(class int32, _ charRange) { classesOf[i] = append(classesOf[i], class) })
		slices.Sort(classesOf[i])
		classesOf[i] = slices.Compact(classesOf[i])
	}
	n.seen = make([]int32, len(n.states))
	var subsets numbering[string]
	subsets.number(n.closure([]int32{start}))
	targets := make([][]int32, a.classes)
	for i := 0; i < len(subsets.keys); i++ {
		n.work.spend(stateEffort + lookupEffort*a.classes)
		a.accept = append(a.accept, false)
		for key := []byte(subsets.keys[i]); len(key) > 0; key = key[4:] {
			at := binary.LittleEndian.Uint32(key)
			if at == accepting {
				a.accept[i] = true
				continue
			}
			s := n.states[at]
			n.work.spend(len(classesOf[s.set]))
			for _, class := range classesOf[s.set] {
				targets[class] = append(targets[class], s.next[0])
			}
		}
		for class, to := range targets {
			a.next, targets[class] = append(a.next, subsets.number(n.closure(to))), to[:0]
		}
	}
	return a.language()
}
