package horn

import (
	"slices"

	"tornado/tableau/internal/normal"
)

// A hierarchy holds the roles above one role. That each is above it is a fact with derivations of its own,
// so an edge need not be copied to them.
type hierarchy struct {
	supers   []normal.Role // itself included
	disjoint []normal.Role // those of them that are disjoint from some role
	facts    []Fact        // by role
	strict   bool
}

// below returns the fact that the role of h is included in r, or none.
func (h *hierarchy) below(r normal.Role) Fact {
	if int(r) < len(h.facts) {
		return h.facts[r]
	}
	return none
}

func (s *Saturation) hierarchy(r normal.Role) *hierarchy {
	if int(r) < len(s.roles) && s.roles[r] != nil {
		return s.roles[r]
	}
	return s.newHierarchy(r)
}

func (s *Saturation) newHierarchy(r normal.Role) *hierarchy {
	h := &hierarchy{supers: []normal.Role{r}, facts: make([]Fact, r+1)}
	h.facts[r] = given
	for i := 0; i < len(h.supers); i++ {
		sub := h.supers[i]
		if len(s.p.Roles[sub].Disjoint) > 0 {
			h.disjoint = append(h.disjoint, sub)
		}
		for _, up := range s.p.Roles[sub].Supers {
			if up.Role == r {
				continue
			}
			if f, isNew := s.derive(says(r, isBelow, up.Role), up.Axiom, h.facts[sub]); isNew {
				h.facts = append(h.facts, make([]Fact, max(0, int(up.Role)+1-len(h.facts)))...)
				h.supers, h.facts[up.Role] = append(h.supers, up.Role), f
			}
		}
	}
	h.strict = s.isStrict(h)
	s.roles = append(s.roles, make([]*hierarchy, len(s.p.Roles)-len(s.roles))...)
	s.roles[r] = h
	return h
}

func (s *Saturation) isStrict(h *hierarchy) bool {
	return slices.ContainsFunc(h.supers, func(r normal.Role) bool { return slices.Contains(s.p.Strict, r) })
}
