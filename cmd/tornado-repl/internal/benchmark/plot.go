package main

import (
	"fmt"
	"math"
	"strings"
	"time"
)

// The plot has a panel for each series. All share the same logarithmic axes.
const (
	columns                 = 3
	panelWidth, panelHeight = 230, 150
	marginLeft, marginTop   = 56, 34 // of each panel
	gap                     = 28     // below each panel
	legendHeight            = 28

	ourColour, peerColour = "#0b62c4", "#c4520b"
)

// The labels of the axes, a power of ten apart.
var (
	sizeLabels = []string{"1", "10", "100", "1k", "10k", "100k"}
	timeLabels = []string{"1 ms", "10 ms", "100 ms", "1 s", "10 s", "100 s"}
)

// place returns the coordinates in a panel of a point so many powers of ten from its origin.
func place(size, time float64) (x, y float64) {
	return size * panelWidth / float64(len(sizeLabels)-1), panelHeight - max(time, 0)*panelHeight/float64(len(timeLabels)-1)
}

// plot draws the time of each series against its size, as SVG.
func (t *table) plot() string {
	var series [][]*row
	for i, r := range t.rows {
		if i == 0 || t.rows[i-1].name != r.name {
			series = append(series, nil)
		}
		series[len(series)-1] = append(series[len(series)-1], r)
	}
	const across, down = marginLeft + panelWidth, marginTop + panelHeight + gap
	width, height := columns*across+24, legendHeight+(len(series)+columns-1)/columns*down
	var svg strings.Builder
	fmt.Fprintf(&svg, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" font-family="sans-serif" font-size="11">
<rect width="%[1]d" height="%[2]d" fill="white"/>
<g font-size="13" transform="translate(%d 22)"><text>Time against size, loading included</text>
<text x="%d" fill="%s">● this shell</text><text x="%d" fill="%s">■ %s, up to its last right answer in time</text></g>
`, width, height, marginLeft, across, ourColour, across+110, peerColour, t.peer)
	for i, rows := range series {
		fmt.Fprintf(&svg, "<g transform=\"translate(%d %d)\">\n", i%columns*across+marginLeft, legendHeight+i/columns*down+marginTop)
		fmt.Fprintf(&svg, "<text y=\"-8\" font-size=\"13\" font-weight=\"bold\">%s</text>\n", rows[0].name)
		drawAxes(&svg)
		drawCurve(&svg, rows, func(r *row) *outcome { return r.peer }, peerColour, 0)
		drawCurve(&svg, rows, func(r *row) *outcome { return r.ours }, ourColour, 3)
		svg.WriteString("</g>\n")
	}
	return svg.String() + "</svg>\n"
}

func drawAxes(svg *strings.Builder) {
	grid := ""
	for i, label := range sizeLabels {
		x, _ := place(float64(i), 0)
		grid += fmt.Sprintf("M%.0f 0V%d", x, panelHeight)
		fmt.Fprintf(svg, `<text x="%.0f" y="%d" text-anchor="middle">%s</text>`, x, panelHeight+15, label)
	}
	for i, label := range timeLabels {
		_, y := place(0, float64(i))
		grid += fmt.Sprintf("M0 %.0fH%d", y, panelWidth)
		fmt.Fprintf(svg, `<text x="-5" y="%.0f" text-anchor="end">%s</text>`, y+4, label)
	}
	fmt.Fprintf(svg, "\n<path d=\"%s\" stroke=\"#ddd\"/>\n", grid)
}

// drawCurve joins the solved rows of one side, with marks whose corners have the given radius.
func drawCurve(svg *strings.Builder, rows []*row, side func(*row) *outcome, colour string, radius int) {
	points := ""
	for _, r := range rows {
		if o := side(r); o.solved() {
			x, y := place(math.Log10(float64(r.size)), math.Log10(float64(o.time)/float64(time.Millisecond)))
			points += fmt.Sprintf("%.1f,%.1f ", x, y)
			fmt.Fprintf(svg, `<rect x="%.1f" y="%.1f" width="6" height="6" rx="%d" fill="%s"/>`, x-3, y-3, radius, colour)
		}
	}
	fmt.Fprintf(svg, "<polyline points=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"1.5\"/>\n", points, colour)
}
