package datatype

import (
	"math"
	"strconv"
	"strings"
)

// A precision is a floating-point format. Its values are known by their ranks, which
// are consecutive integers: 0 is +0, -1 is -0, and the one NaN comes after +INF.
type precision struct {
	kind     kind
	bits     int
	infinity int64 // the rank of +INF; that of -x is always ^x
}

var (
	single = precision{kindFloat, 32, 0x7F8 << 20}
	double = precision{kindDouble, 64, 0x7FF << 52}
)

func precisionOf(k kind) precision {
	if k == kindFloat {
		return single
	}
	return double
}

func (p precision) nan() int64 { return p.infinity + 1 }

func (p precision) parse(s string) (Value, bool) {
	negative, unsigned := cutSign(s)
	v := Value{kind: p.kind, n: p.infinity}
	switch {
	case s == "NaN":
		v.n = p.nan()
	case unsigned == "INF":
	case !isFloatNumeral(s):
		return Value{}, false
	default:
		// The only error left is overflow, and XML Schema rounds that to infinity too.
		x, _ := strconv.ParseFloat(unsigned, p.bits)
		if v.n = int64(math.Float64bits(x)); p == single {
			v.n = int64(math.Float32bits(float32(x)))
		}
	}
	if negative {
		v.n = ^v.n
	}
	return v, true
}

func isFloatNumeral(s string) bool {
	if e := strings.IndexAny(s, "eE"); e >= 0 {
		if !isIntegerNumeral(s[e+1:]) {
			return false
		}
		s = s[:e]
	}
	_, _, _, ok := splitDecimal(s)
	return ok
}

func (p precision) format(rank int64) string {
	switch {
	case rank < 0:
		return "-" + p.format(^rank)
	case rank == p.nan():
		return "NaN"
	case rank == p.infinity:
		return "INF"
	case p == single:
		return strconv.FormatFloat(float64(math.Float32frombits(uint32(rank))), 'G', -1, 32)
	}
	return strconv.FormatFloat(math.Float64frombits(uint64(rank)), 'G', -1, 64)
}

// bounded returns the floats that b admits when its limit has the given rank. The
// two zeros compare equal, and NaN compares with nothing.
func (p precision) bounded(b bound, rank int64) region {
	if rank == p.nan() {
		return region{}
	}
	c := b.cut(number{small: rank})
	if rank == 0 || rank == ^0 {
		if c.at.small = ^0; c.after {
			c.at.small = 0
		}
	}
	return b.beyond(c.whole()).and(below(cut{at: number{small: p.nan()}}))
}
