package kb

import (
	"errors"
	"fmt"
	"unicode/utf8"
)

// Limits on one axiom.
const (
	MaxDepth             = 1000          // levels of nesting
	MaxCardinalityNumber = 1_000_000_000 // the number in a cardinality restriction
)

var errTooDeep = fmt.Errorf("the axiom is nested more than %d levels deep, which is the limit", MaxDepth)

func cardinalityError(number string) error {
	return fmt.Errorf("the cardinality %s is above the limit of %d", number, MaxCardinalityNumber)
}

// Validate says what keeps e from being a well-formed axiom. It does not ask for OWL 2 DL.
func (e Expr) Validate() error {
	if !e.Op.IsAxiom() {
		return fmt.Errorf("%s is not an axiom", e.Op)
	}
	return e.checkArguments(0, 0)
}

// check validates an argument of parent, which stands in s.
func (e *Expr) check(s slot, parent Op, depth int) error {
	switch {
	case depth > MaxDepth:
		return errTooDeep
	case !s.admits(e.Op):
		return misplaced(parent, s, e.describe())
	case e.Op == Name && e.Text == "":
		return fmt.Errorf("%s has an empty name", parent)
	case e.Op == Name && len(e.Args) == 0:
		return nil
	case e.Op == Literal:
		return e.checkLiteral()
	}
	return e.checkArguments(s, depth)
}

func misplaced(parent Op, s slot, found string) error {
	return fmt.Errorf("%s needs %s, not %s", parent, slots[s].what, found)
}

// describe names e in a message without spelling out what may be malformed or huge.
func (e *Expr) describe() string {
	switch e.Op {
	case Name:
		return "the name " + abridge(e.Text)
	case Literal:
		return fmt.Sprintf("the literal %q", abridge(e.Text))
	}
	return e.Op.String() + "(...)"
}

func abridge(text string) string {
	const most = 200
	if utf8.RuneCountInString(text) <= most {
		return text
	}
	return string([]rune(text)[:most]) + "..."
}

func (e *Expr) checkLiteral() error {
	if len(e.Args) == 0 {
		return nil
	}
	if tag := e.Args[0]; len(e.Args) > 1 || tag.Op != Name && tag.Op != Language || tag.Text == "" || len(tag.Args) > 0 {
		return errors.New("a literal has one datatype, one language or neither")
	}
	return nil
}

func (e *Expr) checkArguments(s slot, depth int) error {
	sig := e.Op.signature()
	switch n, fixed := len(e.Args), len(sig.fixed); {
	case sig.name == "":
		return fmt.Errorf("%s is not a constructor", e.Op)
	case e.N > MaxCardinalityNumber:
		return cardinalityError(fmt.Sprint(e.N))
	case e.Op.isCardinality() && n == 1:
	case n < fixed || n > fixed && sig.list == 0:
		return fmt.Errorf("%s takes %s, not %d", e.Op, plural(fixed, "argument"), n)
	case n == fixed && sig.list != 0 && (e.Op.IsAxiom() || e.Op == PropertyChain):
		return fmt.Errorf("%s has an empty list", e.Op)
	}
	if e.takesFiller() {
		// Which of the two the filler is must be one answer throughout it.
		switch filler := &e.Args[1]; {
		case e.Args[0].Op == InverseOf || filler.sort(depth) == objectSort:
			return errors.Join(e.Args[0].check(aProperty, e.Op, depth+1), filler.check(aClass, e.Op, depth+1))
		case filler.sort(depth) == dataSort:
			return errors.Join(e.Args[0].check(aProperty, e.Op, depth+1), filler.check(aDataRange, e.Op, depth+1))
		}
	}
	for i := range e.Args {
		if err := e.Args[i].check(e.Op.slot(i, s), e.Op, depth+1); err != nil {
			return err
		}
	}
	return nil
}

// takesFiller reports whether e is made of a property and a class or data range.
func (e *Expr) takesFiller() bool {
	fixed := e.Op.signature().fixed
	return len(e.Args) == 2 && len(fixed) == 2 && fixed[1] == aFiller
}

// A sort tells classes and object properties from data ranges and data properties.
type sort uint8

const (
	eitherSort sort = iota
	objectSort
	dataSort
)

// sort says what the form of a filler or a value shows it to be. A constructor counts for more than a
// built-in name, which real files misplace.
func (e *Expr) sort(depth int) sort {
	switch {
	case depth > MaxDepth:
		return eitherSort
	case e.Op == Literal || e.Op == DatatypeRestriction:
		return dataSort
	case e.Op == OneOf && len(e.Args) == 0:
		return eitherSort
	case e.Op == OneOf && e.Args[0].Op == Literal:
		return dataSort
	case e.Op == Name:
		return sortOfKind(builtinKind(e.IRI()))
	case !e.Op.isBoolean():
		return objectSort
	}
	byName := eitherSort
	for i := range e.Args {
		if s := e.Args[i].sort(depth + 1); s != eitherSort && e.Args[i].Op != Name {
			return s
		} else if s != eitherSort {
			byName = s
		}
	}
	return byName
}

func sortOfKind(k Kind) sort {
	switch k {
	case Class, ObjectProperty:
		return objectSort
	case Datatype, DataProperty:
		return dataSort
	}
	return eitherSort
}

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
