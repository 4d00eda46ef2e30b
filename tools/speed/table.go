//go:build unix

package main

import (
	"fmt"
	"math"
	"strings"
)

// table starts a Markdown table. Its rows are printed as they are measured.
func table(headings ...string) {
	fmt.Println()
	row(headings...)
	fmt.Println("|" + strings.Repeat(" --- |", len(headings)))
}

func row(cells ...string) { fmt.Println("| " + strings.Join(cells, " | ") + " |") }

func milliseconds(c cost) string { return fmt.Sprintf("%.0f ms", c.time.Seconds()*1000) }
func megabytes(c cost) string    { return fmt.Sprintf("%d MB", c.memory>>20) }
func times(ratio float64) string { return fmt.Sprintf("%.2f", ratio) }
func ratio(a, b cost) float64    { return a.time.Seconds() / b.time.Seconds() }

// verdict compares a figure with the most that it should be.
func verdict(figure, most float64) string {
	if figure <= most {
		return fmt.Sprintf("%g: met", most)
	}
	return fmt.Sprintf("%g: **missed**", most)
}

func geometricMean(ratios []float64) float64 {
	sum := 0.0
	for _, r := range ratios {
		sum += math.Log(r)
	}
	return math.Exp(sum / float64(len(ratios)))
}
