package tableau

import (
	"context"
	"slices"

	"tornado/kb"
)

// A hittingTree finds explanations by Reiter's method: any other explanation lacks some axiom of a known
// one, so look again without each in turn.
type hittingTree struct {
	found [][]kb.ID
	steps int

	// A fork that gave something new is followed at once, which soon reaches explanations that share nothing.
	// The others take turns, so that no barren subtree holds up the rest.
	fresh   *fork
	waiting []*fork
}

// A fork stands for the explanations that have none of removed and all of kept.
type fork struct {
	removed []kb.ID // ascending
	kept    []kb.ID
	untried []kb.ID // each of those still to be found lacks one of these
}

func (t *hittingTree) finished() bool { return t.steps > 0 && t.fresh == nil && len(t.waiting) == 0 }

// step visits one node, and returns its explanation if that is new. If it fails, the tree is as it was.
func (t *hittingTree) step(ctx context.Context, explain func(removed []kb.ID) ([]kb.ID, bool, error)) (ids []kb.ID, isNew bool, err error) {
	if ctx.Err() != nil {
		return nil, false, context.Cause(ctx)
	}
	parent, child := t.fresh, new(fork)
	if parent == nil && t.steps > 0 {
		parent = t.waiting[0]
	}
	if parent != nil {
		child.removed, child.kept = append(slices.Clone(parent.removed), parent.untried[0]), slices.Clip(parent.kept)
		slices.Sort(child.removed)
	}
	if i := slices.IndexFunc(t.found, child.allows); i >= 0 {
		ids = t.found[i]
	} else if ids, isNew, err = explain(child.removed); err != nil {
		return nil, false, err
	}

	t.steps++
	if parent != nil {
		if parent != t.fresh {
			t.waiting = t.waiting[1:]
		}
		parent.kept, parent.untried = append(parent.kept, parent.untried[0]), parent.untried[1:]
		t.wait(parent)
	}
	kept := slices.Sorted(slices.Values(child.kept))
	child.untried = slices.DeleteFunc(slices.Clone(ids), func(id kb.ID) bool { return holds(kept, id) })
	if isNew {
		t.found = append(t.found, ids)
	}
	if t.fresh = nil; isNew && len(child.untried) > 0 {
		t.fresh = child
	} else {
		t.wait(child)
	}
	return ids, isNew, nil
}

func (t *hittingTree) wait(f *fork) {
	if len(f.untried) > 0 {
		t.waiting = append(t.waiting, f)
	}
}

// allows reports whether an explanation survives the removals.
func (f *fork) allows(explanation []kb.ID) bool {
	return !slices.ContainsFunc(f.removed, func(id kb.ID) bool { return holds(explanation, id) })
}
