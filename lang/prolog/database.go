package prolog

import (
	"context"

	"tornado/lang"
)

// A procedure is the definition of a predicate. Compiled goals point to it, so it outlives its clauses.
type procedure struct {
	Indicator
	builtin builtin
	hosted  bool       // the host defined it
	looked  bool       // the library has been searched for it
	system  *procedure // what a call means while the program does not define it

	dynamic       bool
	clauses       chain
	live, garbage int            // clauses in the chain that are not erased, and that are
	unkeyed       int            // live clauses with a variable for their first argument
	index         map[key]*chain // made on demand, and only while no clause is unkeyed
}

func (p *procedure) defined() bool { return p.live > 0 || p.builtin != nil || p.dynamic }

// lookup finds the clauses that could match a call.
func (p *procedure) lookup(args []lang.Term, generation uint64) cursor {
	const worthIndexing = 8
	k, clauses := keyOf(args), &p.clauses
	if k.kind != anyKey && p.live > worthIndexing && p.unkeyed == 0 {
		if p.index == nil {
			p.index = make(map[key]*chain)
			for _, c := range p.clauses.alive(generation) {
				p.addToIndex(c, false)
			}
		}
		if clauses = p.index[k]; clauses == nil {
			return cursor{}
		}
	}
	clauses.trim()
	return clauses.cursor(k, generation)
}

func (p *procedure) addToIndex(c *clause, atFront bool) {
	if p.index[c.key] == nil {
		p.index[c.key] = &chain{}
	}
	p.index[c.key].add(c, atFront)
}

func (p *procedure) add(c *clause, atFront bool) {
	p.clauses.add(c, atFront)
	p.live++
	if c.key.kind == anyKey {
		p.unkeyed++
		p.index = nil
	} else if p.index != nil {
		p.addToIndex(c, atFront)
	}
}

// reset replaces the clauses, bringing back any that were erased.
func (p *procedure) reset(clauses []*clause) {
	p.clauses, p.index, p.live, p.garbage, p.unkeyed = chain{}, nil, 0, 0, 0
	for _, c := range clauses {
		c.erased = 0
		p.add(c, false)
	}
}

func (m *Machine) erase(p *procedure, c *clause) {
	if c.erased != 0 {
		return
	}
	m.generation++
	c.erased = m.generation
	p.live--
	if c.key.kind == anyKey {
		p.unkeyed--
	}
	if p.garbage++; p.garbage > p.live {
		p.reset(p.clauses.alive(m.generation))
	}
}

func procedureIn(table map[Indicator]*procedure, id Indicator) *procedure {
	p := table[id]
	if p == nil {
		p = &procedure{Indicator: id}
		table[id] = p
	}
	return p
}

func (m *Machine) userProcedure(id Indicator) *procedure   { return procedureIn(m.user, id) }
func (m *Machine) systemProcedure(id Indicator) *procedure { return procedureIn(m.system, id) }

// changeable returns a procedure that a program means to define or change.
func (m *Machine) changeable(id Indicator) *procedure {
	p := m.userProcedure(id)
	if !p.defined() && (isReserved(id) || m.systemProcedure(id).hosted) {
		throw(permissionError("modify", "static_procedure", id.term()))
	}
	return p
}

// splitClause takes a fact or a rule apart.
func splitClause(t lang.Term) (head, body lang.Term) {
	if args, ok := lang.Match(t, ":-", 2); ok {
		return unqualified(args[0]), lang.Deref(args[1])
	}
	return unqualified(t), lang.Atom("true")
}

// unqualified drops the module from Module:Term, since there is only one.
func unqualified(t lang.Term) lang.Term {
	if args, ok := lang.Match(t, ":", 2); ok {
		t = args[1]
	}
	return lang.Deref(t)
}

func indicatorOf(head lang.Term) Indicator {
	name, args := callable(head)
	return Indicator{name, len(args)}
}

// AddClause adds a fact, a rule or a grammar rule at the end of its predicate. The source is any name
// that [Machine.Forget] may be given later. The source "" stands for assertz/1.
func (m *Machine) AddClause(t lang.Term, source string) error {
	g := guard{ctx: context.Background()}
	if _, ok := lang.Match(t, "-->", 2); ok {
		rule := lang.NewVar("")
		if ok, err := m.Once(g.ctx, lang.NewCompound("dcg_translate_rule", t, rule)); err != nil {
			return err
		} else if ok {
			t = rule
		}
	}
	return protect(func() { m.addClause(&g, t, source, false) })
}

func (m *Machine) addClause(g *guard, t lang.Term, source string, atFront bool) {
	head, body := splitClause(g.resolve(t))
	p := m.changeable(indicatorOf(head))
	c := g.compile(head, body, m.userProcedure)
	c.source = source
	p.dynamic = p.dynamic || source == ""
	p.add(c, atFront)
}

// Forget removes the clauses that came from a source.
func (m *Machine) Forget(source string) {
	for _, p := range m.user {
		for _, c := range p.clauses.alive(m.generation) {
			if c.source == source {
				m.erase(p, c)
			}
		}
	}
}

// A Snapshot is the program as it once was: its clauses, declarations and operators.
type Snapshot struct {
	procedures map[*procedure]savedProcedure
	generation uint64
	ops        lang.Ops
}

type savedProcedure struct {
	clauses chain
	dynamic bool
}

// Snapshot remembers the program, in time that depends on its predicates and not on its clauses.
func (m *Machine) Snapshot() Snapshot {
	s := Snapshot{map[*procedure]savedProcedure{}, m.generation, *m.Ops}
	for _, p := range m.user {
		if p.defined() {
			s.procedures[p] = savedProcedure{p.clauses, p.dynamic}
		}
	}
	return s
}

// Restore puts the program back as it was.
func (m *Machine) Restore(s Snapshot) {
	*m.Ops = s.ops
	for _, p := range m.user {
		saved := s.procedures[p]
		kept := saved.clauses.alive(s.generation)
		// A call that is running must not erase the dropped clauses a second time.
		m.generation++
		for _, c := range p.clauses.alive(m.generation) {
			c.erased = m.generation
		}
		p.reset(kept)
		p.dynamic = saved.dynamic
	}
}
