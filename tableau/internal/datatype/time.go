package datatype

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"time"
)

const (
	maxZone = 14 * 60 // minutes either side of UTC
	zones   = 2*maxZone + 1

	// Years have any number of digits. The calendar repeats after an era, so package
	// time only ever sees one of them.
	eraYears   = 400
	eraSeconds = 146097 * 24 * 60 * 60
)

// yearZero is the origin of the axis, in Unix time.
const yearZero = -62167219200

// parseTime reads an xsd:dateTime, as XML Schema 1.1 has it: 0000 is 1 BCE.
func parseTime(s string) (Value, bool) {
	s, v, ok := cutZone(s)
	s, fraction, pointed := strings.Cut(s, ".")
	const rest = "-01-02T15:04:05"
	if !ok || len(s) < 4+len(rest) || !allDigits(fraction) || pointed && fraction == "" {
		return Value{}, false
	}
	year, s := s[:len(s)-len(rest)], s[len(s)-len(rest):]
	if digits := strings.TrimPrefix(year, "-"); len(digits) < 4 || !allDigits(digits) || len(digits) > 4 && digits[0] == '0' {
		return Value{}, false
	}
	shift := -60 * v.n
	if day, ok := strings.CutSuffix(s, "T24:00:00"); ok && strings.Trim(fraction, "0") == "" {
		s, shift = day+"T00:00:00", shift+24*60*60
	}
	era, _ := new(big.Int).SetString(year, 10)
	era, within := era.DivMod(era, big.NewInt(eraYears), new(big.Int))
	t, err := time.Parse("2006"+rest, fmt.Sprintf("%04d%s", within.Int64(), s))
	if err != nil {
		return Value{}, false
	}
	seconds := new(big.Rat).SetInt(era.Mul(era, big.NewInt(eraSeconds)))
	seconds.Add(seconds, canonicalRat("0."+fraction+"0"))
	v.text = numberOf(seconds).plus(t.Unix() - yearZero + shift).decimal()
	return v, true
}

// cutZone removes the time zone from s, and returns a value with its kind and offset.
func cutZone(s string) (rest string, v Value, ok bool) {
	if rest, ok := strings.CutSuffix(s, "Z"); ok {
		return rest, Value{kind: kindZoned}, true
	}
	at := len(s) - len("+00:00")
	if at < 0 || s[at] != '+' && s[at] != '-' {
		return s, Value{kind: kindLocal}, true
	}
	hours, badHours := strconv.ParseUint(s[at+1:at+3], 10, 8)
	minutes, badMinutes := strconv.ParseUint(s[at+4:], 10, 8)
	offset := int64(60*hours + minutes)
	ok = badHours == nil && badMinutes == nil && s[at+3] == ':' && minutes < 60 && offset <= maxZone
	if s[at] == '-' {
		offset = -offset
	}
	return s[:at], Value{kind: kindZoned, n: offset}, ok
}

func formatTime(v Value) string {
	at := v.position().plus(60 * v.n)
	whole := at.floor().rat()
	year, within := new(big.Int).DivMod(whole.Num(), big.NewInt(eraSeconds), new(big.Int))
	t := time.Unix(within.Int64()+yearZero, 0).UTC()
	year.Mul(year, big.NewInt(eraYears)).Add(year, big.NewInt(int64(t.Year())))
	fraction := numberOf(new(big.Rat).Sub(at.rat(), whole)).decimal()[len("0"):]
	text := fmt.Sprintf("%.4d%s%s", year, t.Format("-01-02T15:04:05"), fraction)
	if v.kind == kindZoned {
		text += t.In(time.FixedZone("", int(60*v.n))).Format("Z07:00")
	}
	return text
}

// boundedTimes returns the times of kind k that b admits with the given limit. A time
// without a zone compares with a zoned one only if it does so in every zone, and the
// two are never equal.
func boundedTimes(k kind, b bound, limit Value) region {
	at := limit.position()
	if k != limit.kind {
		if b.strict = true; b.lower {
			at = at.plus(60 * maxZone)
		} else {
			at = at.plus(-60 * maxZone)
		}
	}
	return b.beyond(b.cut(at))
}
