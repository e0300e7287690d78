package picture

import "fmt"

// A Color is 0xRRGGBB.
type Color uint32

// Colours of Okabe and Ito's palette, which stay apart for colour-blind readers,
// and two neutrals.
const (
	Orange     Color = 0xe69f00
	SkyBlue    Color = 0x56b4e9
	Green      Color = 0x009e73
	Yellow     Color = 0xf0e442
	Blue       Color = 0x0072b2
	Vermillion Color = 0xd55e00
	Purple     Color = 0xcc79a7
	Ink        Color = 0x222222
	White      Color = 0xffffff
)

func (c Color) String() string { return fmt.Sprintf("#%06x", uint32(c)) }

// Toward returns the colour a share of the way from c to other.
func (c Color) Toward(other Color, share float64) (mixed Color) {
	for shift := 0; shift < 24; shift += 8 {
		from, to := float64(c>>shift&0xff), float64(other>>shift&0xff)
		mixed |= Color(from+float64((to-from)*share)+0.5) << shift
	}
	return mixed
}

// Ramp returns n shades from one colour to another.
func Ramp(n int, from, to Color) []Color {
	shades := make([]Color, n)
	for i := range shades {
		shades[i] = from.Toward(to, float64(i)/float64(max(n-1, 2)))
	}
	return shades
}
