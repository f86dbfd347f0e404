package kb

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"tornado/lang"
)

// opsByFunctor holds the constructors that have a signature, so not literal/1.
var opsByFunctor = sync.OnceValue(func() map[lang.Atom]Op {
	ops := map[lang.Atom]Op{}
	for op := InverseOf; int(op) < len(signatures); op++ {
		if name := signatures[op].name; name != "" {
			ops[lang.Atom(name)] = op
		}
	}
	return ops
})

// arities returns the fewest and the most arguments that o has in Thea.
func (o Op) arities() (least, most int) {
	sig := o.signature()
	switch n := len(sig.fixed); {
	case o.isCardinality():
		return 2, 3
	case o == DisjointUnion:
		return 1, 2 // TRILL's manual has the class at the head of the list
	case sig.list != 0 && o != Annotation:
		return n + 1, n + 1
	default:
		return n, n
	}
}

func (o Op) hasArity(n int) bool {
	least, most := o.arities()
	return least <= n && n <= most
}

func (o Op) arityError(n int) error {
	least, most := o.arities()
	takes := plural(most, "argument")
	if o.isCardinality() {
		takes = fmt.Sprintf("%d or %s", least, takes)
	}
	if sig := o.signature(); sig.list != 0 && o != Annotation {
		return fmt.Errorf("%s takes %s, not %d; its operands go in a list, as in %s(%s[a,b])",
			o, takes, n, o, strings.Repeat("c,", len(sig.fixed)))
	}
	return fmt.Errorf("%s takes %s, not %d", o, takes, n)
}

// A Constructor describes one functor of Thea's syntax at one arity.
type Constructor struct {
	Name  string
	Args  []Kind // what a name in each argument, or in its list, stands for; zero where none belongs
	Axiom bool
}

// Constructors returns all of Thea's axioms and expressions.
func Constructors() []Constructor {
	all := []Constructor{{Name: "literal", Args: []Kind{0}}}
	for op := InverseOf; int(op) < len(signatures); op++ {
		sig := op.signature()
		if sig.name == "" || op == Annotation {
			continue
		}
		var args []Kind
		if op.isCardinality() {
			args = append(args, 0)
		}
		for _, s := range sig.fixed {
			args = append(args, slots[s].kind)
		}
		if sig.list != 0 {
			args = append(args, slots[sig.list].kind)
		}
		for n, most := op.arities(); n <= most; n++ {
			all = append(all, Constructor{sig.name, slices.Clone(args[:n]), op.IsAxiom()})
		}
	}
	return all
}

// isAxiomFunctor reports whether terms of this name and arity are axioms.
func isAxiomFunctor(name string, arity int) bool {
	op := opsByFunctor()[lang.Atom(name)]
	return op.IsAxiom() && op.hasArity(arity)
}

// IsAxiomTerm reports whether t has the functor of an axiom or of P :: Axiom. Its arguments may yet be wrong.
func IsAxiomTerm(t lang.Term) bool {
	name, args, ok := lang.Callable(t)
	return ok && (name == "::" && len(args) == 2 || isAxiomFunctor(string(name), len(args)))
}

// NearMiss says why a fact that is no axiom looks meant as one, or returns "". If it can hardly be
// anything else, certain is set: that is an error, not a warning.
func NearMiss(t lang.Term) (message string, certain bool) {
	name, args, ok := lang.Callable(t)
	if !ok || len(args) == 0 || IsAxiomTerm(t) {
		return "", false
	}
	if op, ok := opsByFunctor()[name]; ok && op != Annotation {
		if !op.IsAxiom() {
			return fmt.Sprintf("%s is a part of an axiom, and says nothing alone", op), false
		}
		// class/2 may well be a predicate of the user's own.
		return op.arityError(len(args)).Error(), op != DeclareClass && op != DeclareDatatype
	}
	near := nearFunctors(string(name), func(op Op) bool { return op.IsAxiom() })
	if len(near) == 0 {
		return "", false
	}
	// Plain words such as glass/1 or classes/1 are too likely to be meant as they are.
	if op := opsByFunctor()[lang.Atom(near[0])]; (op == DeclareClass || op == DeclareDatatype) && !strings.EqualFold(near[0], string(name)) {
		return "", false
	}
	return fmt.Sprintf("%s/%d is not an axiom, so this is an ordinary Prolog fact; %s", lang.Quote(string(name)), len(args), lang.Perhaps(near[:1])), false
}

// nearFunctors returns the constructors that name may be a misspelling of, or OWL's own word for.
func nearFunctors(name string, wanted func(Op) bool) []string {
	plain := strings.ToLower(strings.ReplaceAll(name, "_", ""))
	untyped := strings.NewReplacer("object", "", "data", "").Replace(plain)
	var functors []string
	for op := InverseOf; int(op) < len(signatures); op++ {
		functor := op.signature().name
		if functor == "" || !wanted(op) {
			continue
		}
		if lower := strings.ToLower(functor); lower == plain || lower == untyped {
			return []string{functor}
		}
		functors = append(functors, functor)
	}
	return lang.Suggest(name, slices.Values(functors))
}
