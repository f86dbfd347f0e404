package datatype

import (
	"encoding/xml"
	"fmt"
	"io"
	"slices"
	"strings"
)

// parseXML reads balanced XML content. Spellings of one tree are one value: the order
// and quoting of attributes, character references and empty tags do not count.
func parseXML(s string) (Value, bool) {
	var out strings.Builder
	var open []xml.Name
	for d := xml.NewDecoder(strings.NewReader(s)); ; {
		token, err := d.RawToken()
		if err != nil {
			return Value{kind: kindXML, text: out.String()}, err == io.EOF && len(open) == 0
		}
		switch t := token.(type) {
		case xml.StartElement:
			open = append(open, t.Name)
			out.WriteString(startTag(t))
		case xml.EndElement:
			if len(open) == 0 || open[len(open)-1] != t.Name {
				return Value{}, false
			}
			open = open[:len(open)-1]
			fmt.Fprintf(&out, "</%s>", qualified(t.Name))
		case xml.CharData:
			out.WriteString(escapeXML(string(t)))
		case xml.Comment:
			fmt.Fprintf(&out, "<!--%s-->", t)
		case xml.ProcInst:
			fmt.Fprintf(&out, "<?%s %s?>", t.Target, t.Inst)
		default:
			return Value{}, false
		}
	}
}

func startTag(t xml.StartElement) string {
	attributes := make([]string, len(t.Attr))
	for i, a := range t.Attr {
		attributes[i] = " " + qualified(a.Name) + `="` + escapeXML(a.Value) + `"`
	}
	slices.Sort(attributes)
	return "<" + qualified(t.Name) + strings.Join(attributes, "") + ">"
}

func qualified(n xml.Name) string { return strings.TrimPrefix(n.Space+":"+n.Local, ":") }

func escapeXML(s string) string {
	var out strings.Builder
	_ = xml.EscapeText(&out, []byte(s)) // a Builder cannot fail
	return out.String()
}
