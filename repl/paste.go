package repl

import (
	"context"

	"tornado/kb"
	"tornado/lang"
	"tornado/lang/prolog"
)

// A paste is several lines that the terminal has marked as pasted together. They may be a file, in which
// age(tom, 3) is a fact, or a list of queries.
type paste struct {
	underWay, more bool                      // the latest line is part of one, and not its last
	facts          map[prolog.Indicator]bool // the predicates that it has introduced
}

// follow is called after each line.
func (p *paste) follow(k *keyboard) {
	if !p.more {
		*p = paste{facts: map[prolog.Indicator]bool{}}
	}
	next, _ := k.peek()
	p.underWay, p.more = p.more || k.lastTaken().pasted && next.pasted, next.pasted
}

// addPastedFact adds a ground clause of a paste to the program if it cannot be meant as a query, because
// its predicate was unknown before the paste.
func (p *prompt) addPastedFact(t lang.Term) (added bool) {
	name, args, _ := lang.Callable(t)
	if !p.paste.underWay || len(args) == 0 || name == ":-" || name == "?-" || name == "-->" || !lang.Ground(t) || kb.IsAxiomTerm(t) {
		return false
	}
	if mistake, _ := kb.NearMiss(t); mistake != "" {
		return false
	}
	write := lang.Style{Quoted: true, Ops: p.session.Ops()}.Format
	id, goal := prolog.Indicator{Name: name, Arity: len(args)}, write(lang.NewCompound("assertz", t))
	if !p.paste.facts[id] {
		goal = `\+ ` + write(lang.NewCompound("predicate_property", t, lang.Atom("defined"))) + ", " + goal
	}
	// Any error will come again, and be shown, when the clause is run as a query.
	if added, _ = p.session.Once(context.Background(), goal); added {
		p.paste.facts[id] = true
		p.note("added as a Prolog fact")
	}
	return added
}
