package horn

import (
	"encoding/binary"
	"slices"

	"tornado/tableau/internal/normal"
)

// keys is what the key rule remembers. It runs over all that it applies to whenever the rest has come to a halt.
type keys struct {
	keyed   []Fact
	applied map[string]bool // by premises
	due     bool
}

// A keyHolder is an individual with one value for each role of a key, and the facts that say so.
type keyHolder struct {
	at       Context
	premises []Fact
}

// keyRule equates individuals that share a value of each role of a key.
func (s *Saturation) keyRule() {
	s.keys.due = false
	holders := map[string][]keyHolder{} // by key and values
	var extend func(h keyHolder, roles []normal.Role, values []byte)
	extend = func(h keyHolder, roles []normal.Role, values []byte) {
		if len(roles) == 0 {
			for _, other := range holders[string(values)] {
				if premises := slices.Concat(h.premises, other.premises); s.firstUse(premises) {
					s.equate(h.at, other.at, premises...)
				}
			}
			holders[string(values)] = append(holders[string(values)], h)
			return
		}
		for _, id := range s.nodes[h.at].links {
			for r := s.links[id].roles; r != none; r = s.facts[r].next {
				l, below, named := s.links[id], s.hierarchy(s.facts[r].role()).below(roles[0]), given
				if !s.nodes[l.to].isData {
					named = s.Find(l.to, normal.Named)
				}
				switch {
				case below == none || named == none:
				case l.isDirect() && (!s.nodes[l.to].isData || s.p.Individuals[s.nodes[l.to].individual].Value != nil):
					more := keyHolder{h.at, append(slices.Clip(h.premises), r, below, named)}
					extend(more, roles[1:], binary.LittleEndian.AppendUint32(values, uint32(l.to)))
				case s.firstUse([]Fact{h.premises[0], r}): // a value that may be forced to equal another
					s.giveUp(h.at, h.premises[0], r)
				}
			}
		}
	}
	for _, f := range s.keys.keyed {
		key := s.p.Concepts[s.facts[f].concept()].N
		extend(keyHolder{Context(s.facts[f].owner), []Fact{f}}, s.p.Keys[key], binary.LittleEndian.AppendUint32(nil, uint32(key)))
	}
}

func (s *Saturation) firstUse(premises []Fact) bool {
	var key []byte
	for _, f := range slices.Sorted(slices.Values(premises)) {
		key = binary.LittleEndian.AppendUint32(key, uint32(f))
	}
	if s.keys.applied == nil {
		s.keys.applied = map[string]bool{}
	}
	used := s.keys.applied[string(key)]
	s.keys.applied[string(key)] = true
	return !used
}
