package lang

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strings"
	"sync"
)

// An Op is an operator, as op/3 declares it.
type Op struct {
	Priority int    // 1 to 1200; a higher one binds less tightly
	Type     OpType // where the operands stand
	Name     Atom
}

// An OpType is one of xfx, xfy, yfx, fy, fx, xf and yf. The f is the operator, an x an operand of
// lower priority, and a y an operand of at most the same priority.
type OpType string

type fixity uint8

const (
	prefix fixity = iota
	infix
	postfix
)

func (t OpType) fixity() (f fixity, ok bool) {
	switch t {
	case "fy", "fx":
		return prefix, true
	case "xfx", "xfy", "yfx":
		return infix, true
	case "xf", "yf":
		return postfix, true
	}
	return 0, false
}

// left and right give the highest priority that each operand may have.
func (o Op) left() int  { return o.operand(o.Type[0]) }
func (o Op) right() int { return o.operand(o.Type[len(o.Type)-1]) }

func (o Op) operand(letter byte) int {
	if letter == 'y' {
		return o.Priority
	}
	return o.Priority - 1
}

const (
	maxPriority      = 1200
	argumentPriority = 999
)

// Ops is a table of operators. A nil *Ops can be read, and holds the standard ones.
// Assigning *Ops copies the table.
type Ops struct {
	changed opTable // never written once set, so that copies can share it; nil for the standard table
}

type opTable map[Atom][3]Op // by fixity

var standardOps = sync.OnceValue(func() opTable {
	table := make(opTable, 80)
	for _, row := range []Op{
		{1200, "xfx", ":- --> =>"},
		{1200, "fx", ":- ?-"},
		{1150, "fx", "dynamic discontiguous initialization meta_predicate module_transparent multifile public table"},
		{1100, "xfy", "; |"},
		{1050, "xfy", "-> *->"},
		{1000, "xfy", ","},
		{990, "xfx", ":="},
		{900, "fy", `\+`},
		{700, "xfx", `< = =.. =@= \=@= =:= =< == =\= > >= @< @=< @> @>= \= \== as is`},
		{650, "xfx", "::"},
		{500, "yfx", `+ - /\ \/ xor`},
		{400, "yfx", "* / // mod rdiv << >> rem div"},
		{200, "xfx", "**"},
		{200, "xfy", "^ :"},
		{200, "fy", `- + \`},
	} {
		for name := range strings.FieldsSeq(string(row.Name)) {
			table.set(Op{row.Priority, row.Type, Atom(name)})
		}
	}
	return table
})

func (t opTable) set(op Op) {
	f, _ := op.Type.fixity()
	entry := t[op.Name]
	entry[f] = op
	t[op.Name] = entry
}

// NewOps returns a table of the standard operators.
func NewOps() *Ops { return &Ops{} }

func (o *Ops) table() opTable {
	if o == nil || o.changed == nil {
		return standardOps()
	}
	return o.changed
}

// Add declares an operator, or removes it if its priority is 0.
func (o *Ops) Add(op Op) error {
	switch _, ok := op.Type.fixity(); {
	case !ok:
		return errors.New("the type of an operator is xfx, xfy, yfx, fy, fx, xf or yf")
	case op.Priority < 0 || op.Priority > maxPriority:
		return errors.New("the priority of an operator is between 0 and 1200")
	case op.Name == "," || op.Name == "|" || op.Name == Nil || op.Name == "{}":
		return errors.New("the comma, the bar and brackets cannot be redefined")
	}
	table := maps.Clone(o.table())
	table.set(op)
	o.changed = table
	return nil
}

// All returns the operators, ordered by name and type.
func (o *Ops) All() []Op {
	var all []Op
	for _, entry := range o.table() {
		for _, op := range entry {
			if op.Priority > 0 {
				all = append(all, op)
			}
		}
	}
	slices.SortFunc(all, func(a, b Op) int { return cmp.Or(cmp.Compare(a.Name, b.Name), cmp.Compare(a.Type, b.Type)) })
	return all
}

func (o *Ops) find(name Atom, f fixity) (Op, bool) {
	op := o.table()[name][f]
	return op, op.Priority > 0
}

func (o *Ops) isOperator(name Atom) bool {
	entry := o.table()[name]
	return entry[prefix].Priority+entry[infix].Priority+entry[postfix].Priority > 0
}
