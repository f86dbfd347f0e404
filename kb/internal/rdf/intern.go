package rdf

import (
	"hash/maphash"
	"strings"
)

// A table finds the term of a node. Reading a large file is mostly such look-ups. Unlike a map, it
// holds no pointers for the collector to follow, and grows without hashing any text again.
type table struct {
	slots []slot // open addressing; the length is a power of two
	used  int
}

type slot struct {
	hash uint32
	term Term
}

var seed = maphash.MakeSeed()

// find returns the hash of n, with its term if it has one.
func (g *Graph) find(n node) slot {
	hash := uint32(maphash.String(seed, n.text)) + uint32(n.qualifier)*0x9E3779B1
	slots := g.table.slots
	for i := hash; ; i++ {
		if s := slots[i&uint32(len(slots)-1)]; s.term == 0 || s.hash == hash && g.nodes[s.term] == n {
			return slot{hash, s.term}
		}
	}
}

func (x *table) put(s slot) {
	if x.used++; 2*x.used > len(x.slots) {
		old := x.slots
		x.slots = make([]slot, 2*len(old))
		for _, s := range old {
			if s.term != 0 {
				x.place(s)
			}
		}
	}
	x.place(s)
}

func (x *table) place(s slot) {
	mask := uint32(len(x.slots) - 1)
	i := s.hash & mask
	for x.slots[i].term != 0 {
		i = (i + 1) & mask
	}
	x.slots[i] = s
}

// intern returns the term for a node. It copies a new text, so that what is made from the graph
// does not keep the whole source alive.
func (g *Graph) intern(kind Kind, text string, qualifier Term) Term {
	s := g.find(node{text, qualifier, kind})
	if s.term != 0 {
		return s.term
	}
	if kind == IRI {
		if t := synonymFor(text); t != 0 {
			return t
		}
	}
	return g.adopt(s, node{g.keep(text), qualifier, kind})
}

// adopt makes a term of a node that find did not find.
func (g *Graph) adopt(s slot, n node) Term {
	if n.kind == IRI {
		g.bytes += len(n.text)
	}
	t := g.newTerm(n)
	g.table.put(slot{s.hash, t})
	return t
}

// keep copies a text into a block that many share, which saves an allocation for each.
func (g *Graph) keep(text string) string {
	const blockSize = 8 << 10
	if g.block.Cap()-g.block.Len() < len(text) {
		g.block = strings.Builder{}
		g.block.Grow(max(blockSize, len(text)))
	}
	g.block.WriteString(text)
	return g.block.String()[g.block.Len()-len(text):]
}
