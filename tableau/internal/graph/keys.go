package graph

import (
	"encoding/binary"
	"slices"

	"tornado/bdd"
	"tornado/tableau/internal/normal"
)

// A keyHolder is an individual with one value for each role of a key, and the atoms that say so.
type keyHolder struct {
	*node
	premises []atom
}

// keyRules merges named individuals that share a value of each role of a key.
func (t *Tableau) keyRules(nodes []*node) {
	if len(t.p.Keys) == 0 {
		return
	}
	holders := map[string][]keyHolder{} // by key and values
	var extend func(h keyHolder, roles []normal.Role, values []byte)
	extend = func(h keyHolder, roles []normal.Role, values []byte) {
		if t.Spend(1); len(roles) == 0 {
			for _, other := range holders[string(values)] {
				if premises := slices.Concat(h.premises, other.premises); t.first(toRequire, premises) {
					slices.Sort(premises)
					t.equate(normal.NoAxiom, h.node, other.node, slices.Compact(premises)...)
				}
			}
			holders[string(values)] = append(holders[string(values)], h)
			return
		}
		for _, e := range h.over(roles[0]) {
			named := e.atom
			if !e.to.isData {
				named = t.woken(e.to, normal.Named)
			}
			if named != noAtom && e.to.live != bdd.False && t.Worlds(e.atom) != bdd.False {
				more := keyHolder{h.node, append(slices.Clip(h.premises), e.atom, named)}
				extend(more, roles[1:], binary.LittleEndian.AppendUint32(values, uint32(e.to.id)))
			}
		}
	}
	for _, x := range nodes {
		for i := 0; i < len(x.concepts) && x.open != bdd.False; i++ {
			h := x.concepts[i]
			if m := t.meaning(h.concept); m.Kind == normal.Keyed && t.Worlds(h.atom) != bdd.False {
				extend(keyHolder{x, []atom{h.atom}}, t.p.Keys[m.N], binary.LittleEndian.AppendUint32(nil, uint32(m.N)))
			}
		}
	}
}
