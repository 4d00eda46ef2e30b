package picture

import (
	"image"
	"slices"
)

// A chain is records of a list that lead one to the next.
type chain struct {
	nodes   []*node
	ring    bool
	tangled bool // it runs into another, or another into it
}

func (h *heap) next(n *node) *node {
	if len(n.links) == 1 {
		if next := h.target(n.links[0].Cell); next != nil && next.form == inList {
			return next
		}
	}
	return nil
}

// chains puts each record of a list in one chain. They start from the first of nodes that can.
func (h *heap) chains(nodes []*node) (all []*chain) {
	followed, in := map[*node]bool{}, map[*node]*chain{}
	for _, n := range nodes {
		followed[h.next(n)] = true
	}
	for _, ring := range []bool{false, true} {
		for _, n := range nodes {
			if in[n] != nil || followed[n] != ring {
				continue
			}
			c := &chain{ring: ring}
			for ; n != nil && in[n] == nil; n = h.next(n) {
				c.nodes, in[n] = append(c.nodes, n), c
			}
			if other := in[n]; other != nil && other != c {
				c.tangled, other.tangled = true, true
			}
			all = append(all, c)
		}
	}
	return all
}

// lineUp returns the rows of the lists. A row stays as it was while each of its chains can
// be read along it, in either direction. So the records of a list that is being reversed stand still.
func lineUp(h *heap, before [][]string) (rows [][]*node) {
	var nodes []*node
	s := seating{row: map[*node]int{}, index: map[*node]int{}}
	for i, ids := range before {
		s.rows = append(s.rows, nil)
		for _, id := range ids {
			if n := h.byID[id]; n != nil && n.form == inList {
				s.row[n], s.index[n] = i+1, len(s.rows[i])
				s.rows[i], nodes = append(s.rows[i], n), append(nodes, n)
			}
		}
	}
	for _, n := range h.nodes {
		if n.form == inList && s.row[n] == 0 {
			nodes = append(nodes, n)
		}
	}
	buckets := map[*node]bool{} // the chains of a hash table never share a row
	for _, k := range h.pointers() {
		if k.inArray() {
			buckets[h.target(k.Cell)] = true
		}
	}
	var litter []*node
	moved, hasBucket := map[*node]bool{}, map[int]bool{}
	for _, c := range h.chains(nodes) {
		first := c.nodes[0]
		crowded := buckets[first] && hasBucket[s.row[first]]
		hasBucket[s.row[first]] = hasBucket[s.row[first]] || buckets[first]
		switch {
		case !crowded && s.settled(c):
			continue
		case len(c.nodes) == 1 && first.Leaked && s.row[first] == 0:
			litter = append(litter, first)
		default:
			rows = append(rows, s.facing(c.nodes))
		}
		for _, n := range c.nodes {
			moved[n] = true
		}
	}
	for _, row := range s.rows {
		rows = append(rows, slices.DeleteFunc(row, func(n *node) bool { return moved[n] }))
	}
	return slices.DeleteFunc(append(rows, litter), func(row []*node) bool { return len(row) == 0 })
}

// A seating is the rows of the last picture. They count from 1.
type seating struct {
	rows       [][]*node
	row, index map[*node]int
}

// settled reports whether a chain can stay where it is. A tangle is most often
// a record half way in or out, so that a few breaks in one are borne.
func (s seating) settled(c *chain) bool {
	if slices.ContainsFunc(c.nodes, func(n *node) bool { return s.row[n] == 0 }) {
		return false
	}
	breaks := min(s.breaks(c.nodes, 1), s.breaks(c.nodes, -1))
	if c.ring {
		breaks = min(breaks, s.breaks(slices.Concat(c.nodes[1:], c.nodes[:1]), -1))
	}
	return breaks == 0 || c.tangled && breaks <= 2
}

// breaks counts the nodes that are not the next living one in a direction from the node before.
func (s seating) breaks(nodes []*node, direction int) (count int) {
	for i, next := range nodes[1:] {
		row, at := s.rows[s.row[nodes[i]]-1], s.index[nodes[i]]+direction
		for 0 <= at && at < len(row) && row[at] != next && row[at].dead() && !next.Leaked {
			at += direction
		}
		if at < 0 || at >= len(row) || row[at] != next {
			count++
		}
	}
	return count
}

// facing returns nodes from left to right, in the direction that most of them had.
func (s seating) facing(nodes []*node) []*node {
	leftward, last := 0, map[int]*node{}
	for _, n := range nodes {
		if other := last[s.row[n]]; other != nil && s.row[n] != 0 {
			leftward += max(-1, min(s.index[other]-s.index[n], 1))
		}
		last[s.row[n]] = n
	}
	if nodes = slices.Clone(nodes); leftward > 0 {
		slices.Reverse(nodes)
	}
	return nodes
}

const (
	longestRow  = 12 // of those that are never folded
	shortestGap = 3  // of records that are worth folding
	listGap     = 4  // cells between two records
)

// row lays out a list. One whose records each hold another list runs downward instead.
func (d *draft) row(nodes []*node) (b block) {
	downward := false
	for _, n := range nodes {
		d.downward[n.Type] = d.downward[n.Type] || slices.ContainsFunc(n.hung, func(g *group) bool { return g.nodes[0].form != lone })
		downward = downward || d.downward[n.Type]
	}
	var at image.Point
	var last *box
	for _, part := range d.foldRow(nodes) {
		var next block
		if len(part) == 1 {
			next = d.withHung(part[0], !downward)
		} else {
			next = blockOf(d.foldBox(part, last.at.Dy(), func() { d.choose(part, false) }))
		}
		last = next.boxes[0]
		if b.add(next, at); downward {
			at.Y = b.size.Y + listGap
		} else {
			at.X = b.size.X + listGap
		}
	}
	if last != b.boxes[0] && !downward {
		b.boxes[0].outward, last.outward = left, right
	}
	if len(nodes) > longestRow && slices.ContainsFunc(nodes, d.opened) {
		for _, n := range nodes {
			if shown := d.boxOf[n]; shown.kind != foldBox {
				shown.toggle = func() { d.choose(nodes, true) }
			}
		}
	}
	return b
}

// foldRow cuts a row into single records to show and stretches to fold. Its
// ends stay in view, and so do the neighbours of whatever is watched.
func (d *draft) foldRow(nodes []*node) (parts [][]*node) {
	needed := func(i int) bool {
		return len(nodes) <= longestRow || i < 3 || i >= len(nodes)-1 || d.opened(nodes[i]) ||
			slices.ContainsFunc(nodes[i-1:i+2], func(n *node) bool { return n.watched })
	}
	for i := 0; i < len(nodes); {
		end := i
		for !needed(end) {
			end++
		}
		if end-i < shortestGap {
			end = i + 1
		}
		parts, i = append(parts, nodes[i:end]), end
	}
	return parts
}
