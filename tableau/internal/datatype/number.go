package datatype

import (
	"cmp"
	"math"
	"math/big"
	"strconv"
	"strings"
)

// A number is an exact point on an axis. Most are small integers, which cost no
// allocation.
type number struct {
	small int64
	large *big.Rat // nil if small is the number; never changed
}

func numberOf(r *big.Rat) number {
	if r.IsInt() && r.Num().IsInt64() {
		return number{small: r.Num().Int64()}
	}
	return number{large: r}
}

func (x number) rat() *big.Rat {
	if x.large == nil {
		return new(big.Rat).SetInt64(x.small)
	}
	return x.large
}

func (x number) compare(y number) int {
	switch {
	case x.large == nil && y.large == nil:
		return cmp.Compare(x.small, y.small)
	case x.large == nil && y.large.IsInt(): // y is beyond every small number
		return -y.large.Sign()
	case y.large == nil && x.large.IsInt():
		return x.large.Sign()
	}
	return x.rat().Cmp(y.rat())
}

func (x number) plus(n int64) number {
	if sum := x.small + n; x.large == nil && (sum > x.small) == (n > 0) {
		return number{small: sum}
	}
	return numberOf(new(big.Rat).Add(x.rat(), big.NewRat(n, 1)))
}

func (x number) isInteger() bool { return x.large == nil || x.large.IsInt() }

func (x number) floor() number {
	if x.isInteger() {
		return x
	}
	return numberOf(new(big.Rat).SetInt(new(big.Int).Div(x.large.Num(), x.large.Denom())))
}

// distance returns min(y − x, limit) for integers x ≤ y.
func distance(x, y number, limit int) int {
	d := uint64(math.MaxUint64)
	if x.large == nil && y.large == nil {
		d = uint64(y.small - x.small)
	} else if wide := new(big.Int).Sub(y.rat().Num(), x.rat().Num()); wide.IsUint64() {
		d = wide.Uint64()
	}
	return int(min(d, uint64(limit)))
}

// value returns x as a member of owl:rational.
func (x number) value() Value {
	if x.large == nil {
		return Value{kind: kindInteger, n: x.small}
	}
	switch digits, exact := x.large.FloatPrec(); {
	case x.large.IsInt():
		return Value{kind: kindInteger, text: x.large.Num().String()}
	case exact:
		return Value{kind: kindDecimal, text: x.large.FloatString(digits)}
	}
	return Value{kind: kindFraction, text: x.large.String()}
}

// decimal writes x, whose expansion must end.
func (x number) decimal() string {
	text, _, _ := x.value().Literal()
	return text
}

// canonicalRat reads a numeral that is known to be well formed.
func canonicalRat(text string) *big.Rat {
	r, _ := new(big.Rat).SetString(text)
	return r
}

func allDigits(s string) bool {
	for i := range len(s) {
		if s[i] < '0' || s[i] > '9' {
			return false
		}
	}
	return true
}

func cutSign(s string) (negative bool, rest string) {
	if s != "" && (s[0] == '-' || s[0] == '+') {
		return s[0] == '-', s[1:]
	}
	return false, s
}

// splitDecimal takes apart a numeral with an optional sign and point.
func splitDecimal(s string) (negative bool, whole, fraction string, ok bool) {
	negative, s = cutSign(s)
	whole, fraction, _ = strings.Cut(s, ".")
	return negative, whole, fraction, len(whole)+len(fraction) > 0 && allDigits(whole) && allDigits(fraction)
}

func isIntegerNumeral(s string) bool {
	_, s = cutSign(s)
	return s != "" && allDigits(s)
}

func parseInteger(s string) (Value, bool) {
	if !isIntegerNumeral(s) {
		return Value{}, false
	}
	if n, err := strconv.ParseInt(s, 10, 64); err == nil {
		return Value{kind: kindInteger, n: n}, true
	}
	negative, digits := cutSign(s)
	if digits = strings.TrimLeft(digits, "0"); negative {
		digits = "-" + digits
	}
	return Value{kind: kindInteger, text: digits}, true
}

func parseDecimal(s string) (Value, bool) {
	negative, whole, fraction, ok := splitDecimal(s)
	if !ok {
		return Value{}, false
	}
	if whole = cmp.Or(strings.TrimLeft(whole, "0"), "0"); negative {
		whole = "-" + whole
	}
	if fraction = strings.TrimRight(fraction, "0"); fraction == "" {
		return parseInteger(whole)
	}
	return Value{kind: kindDecimal, text: whole + "." + fraction}, true
}

func parseRational(s string) (Value, bool) {
	above, below, _ := strings.Cut(s, "/")
	if !isIntegerNumeral(above) || !allDigits(below) || strings.TrimLeft(below, "0") == "" {
		return Value{}, false
	}
	numerator, _ := new(big.Int).SetString(above, 10)
	denominator, _ := new(big.Int).SetString(below, 10)
	return numberOf(new(big.Rat).SetFrac(numerator, denominator)).value(), true
}

func parseBoolean(s string) (Value, bool) {
	if s == "true" || s == "1" {
		return Value{kind: kindBoolean, n: 1}, true
	}
	return Value{kind: kindBoolean}, s == "false" || s == "0"
}
