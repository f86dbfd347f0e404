package prolog

import (
	"cmp"
	"math"
	"math/big"

	"tornado/lang"
)

func defineArithmetic(t table) {
	t.add("is", 2, func(q *Query, a []lang.Term) bool { return q.unify(a[0], q.evaluate(a[1])) })
	for _, o := range orders {
		holds := [...]bool{o.less, o.equal, o.greater}
		t.add(o.arithmetic, 2, func(q *Query, a []lang.Term) bool {
			x, y := q.evaluate(a[0]), q.evaluate(a[1])
			if isNaN(x) || isNaN(y) {
				return o.less && o.greater
			}
			return holds[compareNumbers(x, y)+1]
		})
	}
}

// A number is an Int, a *BigInt or a Float.
type number = lang.Term

func (q *Query) evaluate(t lang.Term) number { return q.evaluateAt(t, 0) }

func (q *Query) evaluateAt(t lang.Term, depth int) number {
	var result number
	switch t = lang.Deref(t); x := t.(type) {
	case lang.Int, lang.Float:
		return t
	case *lang.BigInt:
		result = t
	case *lang.Var:
		throw(instantiationError())
	case lang.String:
		return lang.Int(characterOf(t))
	case lang.Atom:
		result = q.m.constant(x)
	case *lang.Compound:
		if q.tick(); depth > lang.MaxDepth {
			throw(tooDeep())
		}
		switch {
		case len(x.Args) == 1:
			result = q.m.unary(x.Functor, q.evaluateAt(x.Args[0], depth+1))
		case len(x.Args) == 2 && x.Functor == lang.Cons && lang.Deref(x.Args[1]) == lang.Nil:
			result = lang.Int(characterOf(x.Args[0]))
		case len(x.Args) == 2:
			result = binary(x.Functor, q.evaluateAt(x.Args[0], depth+1), q.evaluateAt(x.Args[1], depth+1))
		}
	}
	if result == nil {
		throw(typeError("evaluable", indicatorOf(t).term()))
	}
	if n, ok := result.(*lang.BigInt); ok {
		q.steps += n.Value().BitLen() / 16 // one step on these can take as long as thousands
	}
	return result
}

func isNaN(x number) bool {
	f, ok := x.(lang.Float)
	return ok && math.IsNaN(float64(f))
}

func compareNumbers(x, y number) int {
	if is[lang.Float](x) == is[lang.Float](y) && !is[lang.Float](x) {
		return lang.Compare(x, y)
	}
	return cmp.Compare(nearestFloat(x), nearestFloat(y))
}

func sign(x number) int { return compareNumbers(x, lang.Int(0)) }

func nearestFloat(x number) float64 {
	switch x := x.(type) {
	case lang.Int:
		return float64(x)
	case *lang.BigInt:
		f, _ := new(big.Float).SetInt(x.Value()).Float64()
		return f
	}
	return float64(x.(lang.Float))
}

func toFloat(x number) float64 {
	f := nearestFloat(x)
	if math.IsInf(f, 0) && !is[lang.Float](x) {
		throw(evaluationError("float_overflow"))
	}
	return f
}

func toBig(x number) *big.Int {
	switch x := x.(type) {
	case lang.Int:
		return big.NewInt(int64(x))
	case *lang.BigInt:
		return x.Value()
	}
	panic(thrown{typeError("integer", x)})
}

// floatResult refuses an infinity or a NaN, unless an operand was one already.
func floatResult(f float64, operands ...float64) number {
	if !math.IsNaN(f) && !math.IsInf(f, 0) {
		return lang.Float(f)
	}
	for _, x := range operands {
		if math.IsNaN(x) || math.IsInf(x, 0) && !math.IsNaN(f) {
			return lang.Float(f)
		}
	}
	if math.IsNaN(f) {
		throw(evaluationError("undefined"))
	}
	panic(thrown{evaluationError("float_overflow")})
}

func onFloats(x, y number, op func(a, b float64) float64) number {
	a, b := toFloat(x), toFloat(y)
	return floatResult(op(a, b), a, b)
}

func onIntegers(x, y number, op func(z, a, b *big.Int) *big.Int) number {
	z := op(new(big.Int), toBig(x), toBig(y))
	allowBits(float64(z.BitLen()))
	return lang.Integer(z)
}

func allowBits(bits float64) {
	if bits > maxBits {
		throw(resourceError("memory", "an integer would have more than %d bits", maxBits))
	}
}

// small returns the operands if both are so small that no sum, difference or quotient overflows.
func small(x, y number) (a, b lang.Int, ok bool) {
	const bound = 1 << 62
	a, ok = x.(lang.Int)
	b, both := y.(lang.Int)
	return a, b, ok && both && -bound < a && a < bound && -bound < b && b < bound
}

func eitherFloat(x, y number) bool { return is[lang.Float](x) || is[lang.Float](y) }

func add(x, y number) number {
	if a, b, ok := small(x, y); ok {
		return a + b
	} else if eitherFloat(x, y) {
		return onFloats(x, y, func(a, b float64) float64 { return a + b })
	}
	return onIntegers(x, y, (*big.Int).Add)
}

func subtract(x, y number) number {
	if a, b, ok := small(x, y); ok {
		return a - b
	} else if eitherFloat(x, y) {
		return onFloats(x, y, func(a, b float64) float64 { return a - b })
	}
	return onIntegers(x, y, (*big.Int).Sub)
}

func multiply(x, y number) number {
	if a, b, ok := small(x, y); ok && math.Abs(float64(a)*float64(b)) < 1<<62 {
		return a * b
	} else if eitherFloat(x, y) {
		return onFloats(x, y, func(a, b float64) float64 { return a * b })
	}
	return onIntegers(x, y, (*big.Int).Mul)
}

func checkDivisor(y number) {
	if !isNaN(y) && sign(y) == 0 {
		throw(evaluationError("zero_divisor"))
	}
}

// divide gives an integer if the division is exact.
func divide(x, y number) number {
	if eitherFloat(x, y) {
		if sign(x) != 0 {
			checkDivisor(y)
		}
		return onFloats(x, y, func(a, b float64) float64 { return a / b })
	}
	quotient, remainder := divideIntegers(x, y, false)
	if remainder == lang.Int(0) {
		return quotient
	}
	f, _ := new(big.Float).SetPrec(53).Quo(new(big.Float).SetInt(toBig(x)), new(big.Float).SetInt(toBig(y))).Float64()
	return floatResult(f)
}

// divideIntegers rounds the quotient down, or else towards zero.
func divideIntegers(x, y number, down bool) (quotient, remainder number) {
	if a, b, ok := small(x, y); ok && b != 0 {
		quotient, remainder = a/b, a%b
	} else {
		a, b := toBig(x), toBig(y)
		checkDivisor(y)
		q, r := new(big.Int).QuoRem(a, b, new(big.Int))
		quotient, remainder = lang.Integer(q), lang.Integer(r)
	}
	if down && sign(remainder)*sign(y) < 0 {
		return subtract(quotient, lang.Int(1)), add(remainder, y)
	}
	return quotient, remainder
}

// power gives an integer for integers. With a negative exponent, ** gives a float and ^ an error.
func power(x, y number, strict bool) number {
	if sign(y) < 0 {
		checkDivisor(x)
	}
	if eitherFloat(x, y) {
		return onFloats(x, y, math.Pow)
	}
	base, exponent := toBig(x), toBig(y)
	switch {
	case base.BitLen() <= 1:
	case exponent.Sign() >= 0:
		allowBits(nearestFloat(y) * float64(base.BitLen()-1))
	case strict:
		throw(typeError("float", x))
	default:
		return onFloats(x, y, math.Pow)
	}
	return onIntegers(x, y, func(z, a, b *big.Int) *big.Int { return z.Exp(a, new(big.Int).Abs(b), nil) })
}

func shift(x number, left int) number {
	if left < 0 {
		return lang.Integer(new(big.Int).Rsh(toBig(x), uint(-left)))
	}
	allowBits(float64(toBig(x).BitLen()) + float64(left))
	return lang.Integer(new(big.Int).Lsh(toBig(x), uint(left)))
}
