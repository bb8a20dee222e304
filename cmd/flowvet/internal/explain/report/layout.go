package report

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os/exec"
	"strconv"
	"strings"

	"github.com/rivo/uniseg"
)

// Graphviz only places boxes of a given size, and never sees the source. The
// page draws them, with these measures in pixels.
const (
	boxColumns  = 40
	columnWidth = 7.3
	rowHeight   = 16
	boxPadding  = 8

	pointsPerInch = 72

	// Above this many blocks, a tidy layout would take Graphviz minutes.
	manyBlocks = 500
)

// A drawing places a function's graph, with the origin at the top left.
type drawing struct {
	Width  float64 `json:"width"`
	Height float64 `json:"height"`
	Boxes  []box   `json:"boxes"` // by block
}

type box struct {
	X      float64  `json:"x"`
	Y      float64  `json:"y"`
	Width  float64  `json:"width"`
	Height float64  `json:"height"`
	Rows   []string `json:"rows"`
	Curves []curve  `json:"curves"` // by edge
}

// A curve is a cubic Bézier spline, and then the tip of its arrow.
type curve [][2]float64

var errNoGraphviz = errors.New("-format=html needs Graphviz to lay out the graph, and its dot command is not on the PATH: " +
	"install the package graphviz, or use another format")

func draw(ctx context.Context, f *Function) (*drawing, error) {
	d := &drawing{Boxes: make([]box, len(f.Blocks))}
	for i, b := range f.Blocks {
		d.Boxes[i] = boxFor(b)
	}
	var complaints bytes.Buffer
	cmd := exec.CommandContext(ctx, "dot", "-Tjson0")
	cmd.Stdin, cmd.Stderr = strings.NewReader(d.request(f)), &complaints
	out, err := cmd.Output()
	if errors.Is(err, exec.ErrNotFound) {
		return nil, errNoGraphviz
	}
	if err == nil {
		err = d.place(out)
	}
	if err != nil {
		return nil, fmt.Errorf("laying out %s with Graphviz's dot: %w\n%s", f.Name, err, bytes.TrimSpace(complaints.Bytes()))
	}
	return d, nil
}

func boxFor(b Block) box {
	rows, columns := []string{}, 2
	for _, row := range b.Rows {
		text := Clip(fmt.Sprintf("%d %s", row.Line, row.Text), boxColumns)
		rows, columns = append(rows, text), max(columns, uniseg.StringWidth(text))
	}
	return box{
		Width:  math.Ceil(float64(columns)*columnWidth) + 2*boxPadding,
		Height: float64(max(len(rows), 1)*rowHeight + boxPadding),
		Rows:   rows, Curves: make([]curve, len(b.Edges)),
	}
}

func (d *drawing) request(f *Function) string {
	var text strings.Builder
	text.WriteString("digraph {\nnodesep=0.25; ranksep=0.42;\nnode [shape=box, fixedsize=true, label=\"\"];\nedge [arrowsize=0.7];\n")
	if len(f.Blocks) > manyBlocks {
		text.WriteString("nslimit=1; nslimit1=1; mclimit=0.1; splines=line;\n")
	}
	for i, b := range d.Boxes {
		fmt.Fprintf(&text, "%d [width=%.3f, height=%.3f];\n", i, b.Width/pointsPerInch, b.Height/pointsPerInch)
	}
	for i, b := range f.Blocks {
		for j, e := range b.Edges {
			fmt.Fprintf(&text, "%d -> %d [id=\"%d,%d\", weight=%d];\n", i, e.To, i, j, weight(i, e))
		}
	}
	text.WriteString("}\n")
	return text.String()
}

// weight keeps the cases of a switch in a column, and lets the way back to the
// top of a loop go around.
func weight(from int, e Edge) int {
	switch {
	case e.To <= from:
		return 0
	case e.Label == "else":
		return 8
	}
	return 1
}

// place reads the positions in Graphviz's answer.
func (d *drawing) place(answer []byte) error {
	var graph struct {
		BB      string
		Objects []struct{ Pos string }
		Edges   []struct{ ID, Pos string }
	}
	if err := json.Unmarshal(answer, &graph); err != nil {
		return err
	}
	if _, err := fmt.Sscanf(graph.BB, "0,0,%g,%g", &d.Width, &d.Height); err != nil || len(graph.Objects) != len(d.Boxes) {
		return errors.New("its answer does not describe the graph")
	}
	for i, node := range graph.Objects {
		centre, err := d.point(node.Pos)
		if err != nil {
			return err
		}
		b := &d.Boxes[i]
		b.X, b.Y = math.Round(centre[0]-b.Width/2), math.Round(centre[1]-b.Height/2)
	}
	for _, edge := range graph.Edges {
		var block, index int
		_, err := fmt.Sscanf(edge.ID, "%d,%d", &block, &index)
		if err == nil {
			d.Boxes[block].Curves[index], err = d.curve(edge.Pos)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// curve reads "e,x,y x,y x,y ...", in which the tip comes first.
func (d *drawing) curve(text string) (curve, error) {
	var points curve
	for field := range strings.FieldsSeq(strings.TrimPrefix(text, "e,")) {
		p, err := d.point(field)
		if err != nil {
			return nil, err
		}
		points = append(points, p)
	}
	if len(points) == 0 {
		return nil, nil // Graphviz could not route it, and the page draws a straight line
	}
	return append(points[1:], points[0]), nil
}

func (d *drawing) point(text string) ([2]float64, error) {
	left, right, _ := strings.Cut(text, ",")
	x, errX := strconv.ParseFloat(left, 64)
	y, errY := strconv.ParseFloat(right, 64)
	return [2]float64{math.Round(x), math.Round(d.Height - y)}, errors.Join(errX, errY)
}
