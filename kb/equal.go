package kb

import (
	"cmp"
	"hash/maphash"
	"math/bits"
	"slices"
	"strings"
)

var hashSeed = maphash.MakeSeed()

// Equal reports whether e and f are the same as OWL sees it: operand lists are sets, and a default that is
// spelt out (xsd:string on a literal, the top class in a cardinality restriction) makes no difference.
// An operand repeated in a disjointness or difference axiom does, since it changes the meaning.
func (e Expr) Equal(f Expr) bool { return identical(&e, &f) || equal(&e, &f) }

// Hash returns a number that Equal expressions share. It differs from one process to the next.
func (e Expr) Hash() uint64 { return e.hash() }

func identical(e, f *Expr) bool {
	if e.Op != f.Op || e.N != f.N || e.Text != f.Text || len(e.Args) != len(f.Args) {
		return false
	}
	for i := range e.Args {
		if !identical(&e.Args[i], &f.Args[i]) {
			return false
		}
	}
	return true
}

// significant splits the arguments that matter for equality into those in a fixed order and the rest.
func (e *Expr) significant() (ordered, unordered []Expr) {
	args := e.Args
	switch sig := e.Op.signature(); {
	case e.Op == Literal && len(args) == 1 && args[0].IRI() == xsdString:
		return nil, nil
	case e.Op.isCardinality() && len(args) == 2 && (args[1].IRI() == Thing || args[1].IRI() == AnyLiteral):
		return args[:1], nil
	case e.Op == InverseProperties:
		return nil, args
	case sig.list != 0 && sig.order != sequence && len(args) >= len(sig.fixed):
		return args[:len(sig.fixed)], args[len(sig.fixed):]
	}
	return args, nil
}

func (e *Expr) significantText() string {
	if e.Op == Language {
		return strings.ToLower(e.Text)
	}
	return e.Text
}

func (e *Expr) hash() uint64 {
	if e.Op == Name {
		return maphash.String(hashSeed, e.Text)
	}
	h := mix(uint64(e.Op), uint64(e.N))
	if e.Text != "" {
		h = mix(h, maphash.String(hashSeed, e.significantText()))
	}
	ordered, unordered := e.significant()
	for i := range ordered {
		h = mix(h, ordered[i].hash())
	}
	if len(unordered) == 0 {
		return h
	}
	hashes := make([]uint64, 0, 8)
	for i := range unordered {
		hashes = append(hashes, unordered[i].hash())
	}
	slices.Sort(hashes)
	if e.Op.signature().order == set {
		hashes = slices.Compact(hashes)
	}
	for _, operand := range hashes {
		h = mix(h, operand)
	}
	return h
}

func mix(a, b uint64) uint64 {
	hi, lo := bits.Mul64(a^0xa0761d6478bd642f, b^0xe7037ed1a0b428db)
	return hi ^ lo
}

func equal(e, f *Expr) bool {
	if e.Op != f.Op || e.N != f.N || e.significantText() != f.significantText() {
		return false
	}
	eOrdered, eRest := e.significant()
	fOrdered, fRest := f.significant()
	if len(eOrdered) != len(fOrdered) {
		return false
	}
	for i := range eOrdered {
		if !equal(&eOrdered[i], &fOrdered[i]) {
			return false
		}
	}
	order := e.Op.signature().order
	return slices.EqualFunc(canonical(eRest, order), canonical(fRest, order), operand.equal)
}

type operand struct {
	hash uint64
	expr *Expr
}

func (a operand) equal(b operand) bool { return a.hash == b.hash && equal(a.expr, b.expr) }

// canonical sorts operands by hash, so that each is compared once: testing inclusion both ways would
// take time exponential in the depth.
func canonical(list []Expr, order order) []operand {
	operands := make([]operand, len(list))
	for i := range list {
		operands[i] = operand{list[i].hash(), &list[i]}
	}
	slices.SortFunc(operands, func(a, b operand) int { return cmp.Compare(a.hash, b.hash) })
	if order == set {
		return slices.CompactFunc(operands, operand.equal)
	}
	return operands
}
