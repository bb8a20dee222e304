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

	// Above this many boxes, a tidy layout would take Graphviz minutes.
	manyBoxes = 500

	// In a graph of more than severalBlocks, most edges into a block that has
	// manyEdges end in a signpost. Drawn in full, they push all else apart.
	severalBlocks = 40
	manyEdges     = 5
)

// A drawing places a function's graph, with the origin at the top left.
type drawing struct {
	Width  float64 `json:"width"`
	Height float64 `json:"height"`
	Boxes  []box   `json:"boxes"` // by block, and then the signposts
}

type box struct {
	X      float64  `json:"x"`
	Y      float64  `json:"y"`
	Width  float64  `json:"width"`
	Height float64  `json:"height"`
	Rows   []string `json:"rows"`
	Arrows []arrow  `json:"arrows"` // by edge
}

type arrow struct {
	Box   int   `json:"box"` // the edge's block, or a signpost to it
	Curve curve `json:"curve"`
}

// A curve is a cubic Bézier spline, and then the tip of its arrow.
type curve [][2]float64

var errNoGraphviz = errors.New("-format=html needs Graphviz to lay out the graph, and its dot command is not on the PATH: " +
	"install the package graphviz, or use another format")

func draw(ctx context.Context, f *Function) (*drawing, error) {
	d := newDrawing(f)
	var complaints bytes.Buffer
	cmd := exec.CommandContext(ctx, "dot", "-Tjson0")
	cmd.Stdin, cmd.Stderr = strings.NewReader(d.request()), &complaints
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

func newDrawing(f *Function) *drawing {
	d := new(drawing)
	incoming := make([]int, len(f.Blocks))
	lastBefore := make([]int, len(f.Blocks)) // its edge stays, to put the block in its place
	for i, b := range f.Blocks {
		var rows []string
		for _, row := range b.Rows {
			rows = append(rows, Clip(fmt.Sprintf("%d %s", row.Line, row.Text), boxColumns))
		}
		d.Boxes = append(d.Boxes, boxFor(rows))
		for _, e := range b.Edges {
			if incoming[e.To]++; i < e.To {
				lastBefore[e.To] = i
			}
		}
	}
	for i, b := range f.Blocks {
		for _, e := range b.Edges {
			end, rows := e.To, f.Blocks[e.To].Rows
			if len(f.Blocks) > severalBlocks && incoming[end] >= manyEdges && lastBefore[end] != i && len(rows) > 0 {
				end, d.Boxes = len(d.Boxes), append(d.Boxes, boxFor([]string{fmt.Sprintf("to %d", rows[0].Line)}))
			}
			d.Boxes[i].Arrows = append(d.Boxes[i].Arrows, arrow{Box: end})
		}
	}
	return d
}

func boxFor(rows []string) box {
	columns := 2
	for _, row := range rows {
		columns = max(columns, uniseg.StringWidth(row))
	}
	return box{
		Width:  math.Ceil(float64(columns)*columnWidth) + 2*boxPadding,
		Height: float64(max(len(rows), 1)*rowHeight + boxPadding),
		Rows:   append([]string{}, rows...),
	}
}

func (d *drawing) request() string {
	var text strings.Builder
	text.WriteString("digraph {\nnodesep=0.25; ranksep=0.42;\nnode [shape=box, fixedsize=true, label=\"\"];\nedge [arrowsize=0.7];\n")
	if len(d.Boxes) > manyBoxes {
		text.WriteString("nslimit=1; nslimit1=1; mclimit=0.1; splines=line;\n")
	}
	for i, b := range d.Boxes {
		fmt.Fprintf(&text, "%d [width=%.3f, height=%.3f];\n", i, b.Width/pointsPerInch, b.Height/pointsPerInch)
	}
	for i, b := range d.Boxes {
		for j, a := range b.Arrows {
			weight := 1
			if a.Box <= i {
				weight = 0 // the way back to the top of a loop may go around
			}
			fmt.Fprintf(&text, "%d -> %d [id=\"%d,%d\", weight=%d];\n", i, a.Box, i, j, weight)
		}
	}
	text.WriteString("}\n")
	return text.String()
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
			d.Boxes[block].Arrows[index].Curve, err = d.curve(edge.Pos)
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
