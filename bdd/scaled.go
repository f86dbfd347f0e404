package bdd

import (
	"cmp"
	"math"
)

// A Scaled is a finite floating-point number with the precision of a float64 and
// an exponent so wide that products of probabilities never underflow. The zero
// value is 0.
type Scaled struct {
	// The value is frac × 2^(scaleBits×exp), with 1/scaleRoot < |frac| ≤ scaleRoot
	// or both zero. Such coarse steps let most sums skip alignment, and unlike
	// logarithms they lose no digits.
	frac float64
	exp  int
}

const (
	scaleBits = 512
	scaleUnit = 0x1p512
	scaleRoot = 0x1p256
)

// Scale returns x, which must be finite, as a Scaled.
func Scale(x float64) Scaled { return scaled(x, 0) }

func scaled(frac float64, exp int) Scaled {
	if size := math.Abs(frac); size > 1/scaleRoot && size <= scaleRoot {
		return Scaled{frac, exp}
	}
	return rescaled(frac, exp)
}

func rescaled(frac float64, exp int) Scaled {
	switch size := math.Abs(frac); {
	case size == 0:
		return Scaled{}
	case size <= 1/scaleRoot:
		return scaled(frac*scaleUnit, exp-1)
	case size <= math.MaxFloat64:
		return scaled(frac/scaleUnit, exp+1)
	}
	return Scaled{frac, exp} // an infinity or NaN stays one
}

// Float returns the float64 nearest to s.
func (s Scaled) Float() float64 {
	if s.exp == 0 {
		return s.frac
	}
	return math.Ldexp(s.frac, scaleBits*s.exp)
}

// Log returns the natural logarithm of s.
func (s Scaled) Log() float64 { return math.Log(s.frac) + float64(s.exp)*scaleBits*math.Ln2 }

// IsZero reports whether s is exactly 0.
func (s Scaled) IsZero() bool { return s.frac == 0 }

// Mul returns s × t.
func (s Scaled) Mul(t Scaled) Scaled { return scaled(s.frac*t.frac, s.exp+t.exp) }

// Div returns s / t. The divisor must not be 0.
func (s Scaled) Div(t Scaled) Scaled { return scaled(s.frac/t.frac, s.exp-t.exp) }

// add returns s + t.
func (s Scaled) add(t Scaled) Scaled {
	if s.exp == t.exp {
		return scaled(s.frac+t.frac, s.exp)
	}
	if s.IsZero() || s.exp < t.exp && !t.IsZero() {
		s, t = t, s
	}
	if s.exp == t.exp+1 {
		return scaled(s.frac+t.frac/scaleUnit, s.exp)
	}
	return s
}

// sub returns s − t.
func (s Scaled) sub(t Scaled) Scaled { return s.add(Scaled{-t.frac, t.exp}) }

// Cmp returns -1, 0 or +1 as s is less than, equal to or greater than t.
func (s Scaled) Cmp(t Scaled) int { return cmp.Compare(s.sub(t).frac, 0) }

// mix returns a×s + b×t.
func mix(a, s, b, t Scaled) Scaled {
	if exp := a.exp + s.exp; exp == b.exp+t.exp {
		return scaled(a.frac*s.frac+b.frac*t.frac, exp)
	}
	return a.Mul(s).add(b.Mul(t))
}
