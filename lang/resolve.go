package lang

// A builder makes the term of one clause.
type builder struct {
	ops       *Ops
	source    string
	tokens    []Token // the last is the full stop
	variables []*Var  // the named ones
	byName    map[string]*Var
	mistake   *mistake // the first; building goes on regardless
	next      int      // for plain.go: the next token,
	arguments []Term   // and a stack of the arguments read so far
}

func (b *builder) fail(m *mistake) {
	if b.mistake == nil {
		b.mistake = m
	}
}

// word returns the term of a token that is one by itself, or nil.
func (b *builder) word(t *Token) Term {
	switch t.Kind {
	case TokenName:
		return Atom(t.Text)
	case TokenNumber:
		return t.number
	case TokenString:
		return String(t.Text)
	case TokenCodes:
		var codes []Term
		for _, r := range t.Text {
			codes = append(codes, Int(r))
		}
		return List(codes...)
	case TokenVariable:
		return b.variable(t.Text)
	}
	return nil
}

func (b *builder) variable(name string) *Var {
	v := b.byName[name]
	if v == nil {
		if v = NewVar(name); name != "_" {
			if b.byName == nil {
				b.byName = map[string]*Var{}
			}
			b.byName[name] = v
			b.variables = append(b.variables, v)
		}
	}
	return v
}

func (b *builder) token(it *item) *Token { return &b.tokens[it.Pos.Offset] }

// flatten lays a sequence out in one row, in which commas and bars are items too.
func flatten(s *sequence) []*item {
	row := s.First.Items
	for _, l := range s.Rest {
		row = append(append(row, &item{Pos: l.Separator.Pos}), l.Phrase.Items...)
	}
	return row
}

func (b *builder) sequence(s *sequence) Term { return b.row(flatten(s)) }

// operand builds an item that is not an operator.
func (b *builder) operand(it *item) Term {
	switch {
	case it.Word:
		return b.word(b.token(it))
	case it.Call != nil:
		// As in SWI-Prolog, an argument may have any priority: only a comma ends it.
		var args []Term
		row, start := flatten(it.Call), 0
		for i, next := range row {
			if b.token(next).Kind == TokenComma {
				args, start = append(args, b.row(row[start:i])), i+1
			}
		}
		return NewCompound(Atom(b.token(it).Text), append(args, b.row(row[start:]))...)
	case it.List != nil:
		items := make([]Term, len(it.List.Items))
		for i, p := range it.List.Items {
			items[i] = b.row(p.Items)
		}
		if it.List.Tail != nil {
			return ListWithTail(items, b.row(it.List.Tail.Items))
		}
		return List(items...)
	case it.Group != nil:
		return b.sequence(it.Group)
	case it.Curly != nil:
		return NewCompound("{}", b.sequence(it.Curly))
	}
	return Atom("{}")
}

// operator returns the operator that an item can be. A name in needless quotes is never one.
func (b *builder) operator(it *item, f fixity) (Op, bool) {
	switch t := b.token(it); {
	case t.Kind == TokenName, t.Kind == TokenFunctor && f == infix:
		if t.quoted && (Quote(t.Text) == t.Text || t.Text == "," || t.Text == "|") {
			return Op{}, false
		}
		fallthrough
	case t.Kind == TokenComma, t.Kind == TokenBar:
		return b.ops.find(Atom(b.token(it).Text), f)
	}
	return Op{}, false
}

// startsOperand reports whether an operand starts at row[i], rather than an operator that needs one before it.
func (b *builder) startsOperand(row []*item, i int) bool {
	if i == len(row) {
		return false
	}
	_, isInfix := b.operator(row[i], infix)
	_, isPrefix := b.operator(row[i], prefix)
	return !isInfix || isPrefix || row[i].Call != nil
}

// isSign reports whether the token at i is the minus of a negative number, given that an operand starts there.
func (b *builder) isSign(i int) bool {
	t := &b.tokens[i]
	return t.Kind == TokenName && t.Text == "-" && !t.quoted && b.tokens[i+1].Kind == TokenNumber && b.tokens[i+1].Start == t.End
}

// row applies the operators in a row of items. It keeps its own stack, as a row may be very long.
func (b *builder) row(row []*item) Term {
	var stack operatorStack
	var current Term // the operand just read, or nil while one is due
	for i := 0; i < len(row); i++ {
		it := row[i]
		if current == nil {
			if op, ok := b.operator(it, prefix); b.isSign(it.Pos.Offset) {
				i++
				current = negate(b.token(row[i]).number)
			} else if ok && b.startsOperand(row, i+1) {
				stack = append(stack, pendingOp{op, nil})
			} else if kind := b.token(it).Kind; kind == TokenComma || kind == TokenBar {
				b.fail(b.missingOperand(it.Pos.Offset - 1))
				return Nil
			} else {
				current = b.operand(it)
			}
			continue
		}
		op, isInfix := b.operator(it, infix)
		after, isPostfix := b.operator(it, postfix)
		if isPostfix = isPostfix && !(isInfix && b.startsOperand(row, i+1)); isPostfix {
			op = after
		} else if !isInfix {
			b.fail(b.missingOperator(it.Pos.Offset))
			return Nil
		}
		current = stack.reduce(current, op.left())
		if n := len(stack); n > 0 && stack[n-1].right() < op.Priority {
			b.fail(b.priorityClash(it.Pos.Offset, stack[n-1].Op))
		}
		if isPostfix {
			current = NewCompound(op.Name, current)
			continue
		}
		stack, current = append(stack, pendingOp{op, current}), nil
		if it.Call != nil { // as in a-(b), where the bracket belongs to the operand
			current = b.sequence(it.Call)
		}
	}
	if current == nil {
		b.fail(b.missingOperand(row[len(row)-1].Pos.Offset))
		return Nil
	}
	return stack.reduce(current, maxPriority)
}

// A pendingOp waits for its right operand.
type pendingOp struct {
	Op
	before Term // the left operand, or nil for a prefix operator
}

type operatorStack []pendingOp

// reduce applies to t the pending operators of at most the given priority.
func (s *operatorStack) reduce(t Term, priority int) Term {
	for n := len(*s) - 1; n >= 0 && (*s)[n].Priority <= priority; n-- {
		if op := (*s)[n]; op.before == nil {
			t = NewCompound(op.Name, t)
		} else {
			t = NewCompound(op.Name, op.before, t)
		}
		*s = (*s)[:n]
	}
	return t
}
