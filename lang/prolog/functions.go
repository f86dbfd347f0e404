package prolog

import (
	"math"
	"math/big"
	"time"

	"tornado/lang"
)

// The functions here return nil for a name that is not an arithmetic function.

func (m *Machine) constant(name lang.Atom) number {
	switch name {
	case "pi":
		return lang.Float(math.Pi)
	case "e":
		return lang.Float(math.E)
	case "inf", "infinite":
		return lang.Float(math.Inf(1))
	case "nan":
		return lang.Float(math.NaN())
	case "epsilon":
		return lang.Float(0x1p-52)
	case "max_integer":
		return lang.Int(math.MaxInt64)
	case "min_integer":
		return lang.Int(math.MinInt64)
	case "random_float":
		return lang.Float(m.randomSource().Float64())
	case "cputime":
		return lang.Float(processorTime().Seconds())
	case "realtime":
		return lang.Int(time.Now().Unix())
	}
	return nil
}

func (m *Machine) unary(name lang.Atom, x number) number {
	switch name {
	case "+":
		return x
	case "-":
		return multiply(x, lang.Int(-1))
	case "abs":
		if f, ok := x.(lang.Float); ok {
			return lang.Float(math.Abs(float64(f)))
		}
		return multiply(x, lang.Int(sign(x)))
	case "sign":
		if is[lang.Float](x) {
			return lang.Float(sign(x))
		}
		return lang.Int(sign(x))
	case "succ":
		return add(x, lang.Int(1))
	case `\`:
		return lang.Integer(new(big.Int).Not(toBig(x)))
	case "msb":
		return lang.Int(positive(x).BitLen() - 1)
	case "random":
		return lang.Integer(new(big.Int).Rand(m.randomSource(), positive(x)))
	case "integer", "round":
		return rounded(x, math.Round)
	case "truncate", "trunc":
		return rounded(x, math.Trunc)
	case "floor":
		return rounded(x, math.Floor)
	case "ceiling":
		return rounded(x, math.Ceil)
	case "log":
		return lang.Float(logarithm(x, math.Log))
	case "log2":
		return lang.Float(logarithm(x, math.Log2))
	case "log10":
		return lang.Float(logarithm(x, math.Log10))
	}
	if f := floatFunction(name); f != nil {
		return floatResult(f(toFloat(x)), toFloat(x))
	}
	return nil
}

func floatFunction(name lang.Atom) func(float64) float64 {
	switch name {
	case "float":
		return func(x float64) float64 { return x }
	case "float_integer_part":
		return math.Trunc
	case "float_fractional_part":
		return func(x float64) float64 { return x - math.Trunc(x) }
	case "sqrt":
		return math.Sqrt
	case "exp":
		return math.Exp
	case "sin":
		return math.Sin
	case "cos":
		return math.Cos
	case "tan":
		return math.Tan
	case "asin":
		return math.Asin
	case "acos":
		return math.Acos
	case "atan":
		return math.Atan
	case "sinh":
		return math.Sinh
	case "cosh":
		return math.Cosh
	case "tanh":
		return math.Tanh
	case "asinh":
		return math.Asinh
	case "acosh":
		return math.Acosh
	case "atanh":
		return math.Atanh
	case "erf":
		return math.Erf
	case "lgamma":
		return func(x float64) float64 {
			y, _ := math.Lgamma(x)
			return y
		}
	}
	return nil
}

func binary(name lang.Atom, x, y number) number {
	switch name {
	case "+":
		return add(x, y)
	case "-":
		return subtract(x, y)
	case "*":
		return multiply(x, y)
	case "/":
		return divide(x, y)
	case "//", "div":
		quotient, _ := divideIntegers(x, y, name == "div")
		return quotient
	case "rem", "mod":
		_, remainder := divideIntegers(x, y, name == "mod")
		return remainder
	case "**", "^":
		return power(x, y, name == "^")
	case "min", "max":
		if isNaN(x) || !isNaN(y) && (compareNumbers(x, y) < 0) == (name == "min") {
			return x
		}
		return y
	case "<<":
		return shift(x, integerOf(y))
	case ">>":
		return shift(x, -integerOf(y))
	case `/\`:
		return onIntegers(x, y, (*big.Int).And)
	case `\/`:
		return onIntegers(x, y, (*big.Int).Or)
	case "xor":
		return onIntegers(x, y, (*big.Int).Xor)
	case "gcd":
		return onIntegers(x, y, func(z, a, b *big.Int) *big.Int { return z.GCD(nil, nil, a, b) })
	case "atan2", "atan":
		return onFloats(x, y, math.Atan2)
	case "copysign":
		return onFloats(x, y, math.Copysign)
	case "log":
		return divide(lang.Float(logarithm(y, math.Log)), lang.Float(logarithm(x, math.Log)))
	}
	return nil
}

func positive(x number) *big.Int {
	n := toBig(x)
	if n.Sign() <= 0 {
		throw(domainError("positive_integer", x))
	}
	return n
}

func rounded(x number, round func(float64) float64) number {
	f, ok := x.(lang.Float)
	if !ok {
		return x
	}
	if isNaN(x) || math.IsInf(float64(f), 0) {
		throw(evaluationError("undefined"))
	}
	n, _ := big.NewFloat(round(float64(f))).Int(nil)
	return lang.Integer(n)
}

// logarithm also takes integers too large for a float, as counts of explanations are.
func logarithm(x number, log func(float64) float64) float64 {
	if sign(x) <= 0 {
		throw(evaluationError("undefined"))
	}
	if n, ok := x.(*lang.BigInt); ok {
		excess := n.Value().BitLen() - 63
		return log(nearestFloat(shift(x, -excess))) + float64(excess)*log(2)
	}
	return log(nearestFloat(x))
}
