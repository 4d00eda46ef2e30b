package diag

// Distance counts the insertions, deletions, substitutions and swaps of neighbours that turn a into b.
func Distance(a, b string) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := 1; i <= len(a); i++ {
		older, old, row = old, row, older
		row[0] = i
		for j := 1; j <= len(b); j++ {
			change := 1
			if a[i-1] == b[j-1] {
				change = 0
			}
			row[j] = min(old[j]+1, row[j-1]+1, old[j-1]+change)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], older[j-2]+1)
			}
		}
	}
	return row[len(b)]
}

// Nearest returns the candidate that word most likely misspells, or "". Earlier candidates win ties.
func Nearest(word string, candidates []string) string {
	const longest = 64
	if len(word) < 3 || len(word) > longest {
		return ""
	}
	best, bound := "", 2
	if len(word) > 5 {
		bound = 3
	}
	for _, c := range candidates {
		if len(c) >= len(word)+bound || len(word) >= len(c)+bound {
			continue
		}
		if d := Distance(word, c); d < bound {
			best, bound = c, d
		}
	}
	return best
}
