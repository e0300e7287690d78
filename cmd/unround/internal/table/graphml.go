package table

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
)

type graphMLKey struct {
	ID      string `xml:"id,attr"`
	For     string `xml:"for,attr"`
	Name    string `xml:"attr.name,attr"`
	Default string `xml:"default"`
}

type graphMLNode struct {
	ID   string `xml:"id,attr"`
	Data []struct {
		Key   string `xml:"key,attr"`
		Value string `xml:",chardata"`
	} `xml:"data"`
	Graph *struct{} `xml:"graph"`
}

var xmlStart = regexp.MustCompile(`^<(\?xml|!--|graphml|kml|gpx)`)

var errNested = errors.New("holds a graph of its own, and nested graphs are not read")

// readGraphML reads each node as a row. The declared keys are the columns.
func (b *builder) readGraphML(text string) error {
	decoder := xml.NewDecoder(strings.NewReader(text))
	// The text has been decoded already, whatever it declares.
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	var keys []graphMLKey
	for isRoot, edges := true, 0; ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			if edges > 0 {
				b.Warn("the graph's %d edges are ignored; only its nodes are read", edges)
			}
			return nil
		}
		line, _ := decoder.InputPos()
		switch element, isStart := token.(xml.StartElement); {
		case !isStart:
		case isRoot && element.Name.Local != "graphml":
			return b.foreignError(foreignFormat{name: fmt.Sprintf("%.40s in XML, and not GraphML", strings.ToUpper(element.Name.Local)), driver: "GeoJSON"})
		case isRoot:
			isRoot = false
		case element.Name.Local == "key" && b.Len() == 0:
			var key graphMLKey
			if err = decoder.DecodeElement(&key, &element); key.For == "node" || key.For == "all" || key.For == "" {
				keys = append(keys, key)
			}
		case element.Name.Local == "edge" || element.Name.Local == "hyperedge":
			var edge graphMLNode
			if err = decoder.DecodeElement(&edge, &element); edge.Graph != nil {
				err = fmt.Errorf("this edge %w", errNested)
			}
			edges++
		case element.Name.Local == "node":
			var node graphMLNode
			if err = decoder.DecodeElement(&node, &element); err == nil {
				if err := b.addGraphMLNode(keys, node, line); err != nil {
					return err
				}
			}
		}
		if err != nil {
			return atLine(line, err)
		}
	}
}

func (b *builder) addGraphMLNode(keys []graphMLKey, node graphMLNode, line int) error {
	if node.Graph != nil {
		return atLine(line, fmt.Errorf("this node %w", errNested))
	}
	var headings, cells []string
	for _, key := range keys {
		headings, cells = append(headings, cmp.Or(key.Name, key.ID)), append(cells, strings.TrimSpace(key.Default))
	}
	if b.Len() == 0 {
		if err := b.setHeader(append(headings, "id")); err != nil {
			return atLine(line, err)
		}
	}
	for _, data := range node.Data {
		i := slices.IndexFunc(keys, func(key graphMLKey) bool { return key.ID == data.Key })
		if i < 0 {
			return atLine(line, fmt.Errorf("the key %.40q is not declared", data.Key))
		}
		cells[i] = strings.TrimSpace(data.Value)
	}
	return b.addRecord(append(cells, node.ID), line)
}
