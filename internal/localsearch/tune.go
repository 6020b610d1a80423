package localsearch

import (
	"os"
	"strconv"
)

var tuned = func() (t [26 * 26]float64) {
	for i := range t {
		t[i], _ = strconv.ParseFloat(os.Getenv("T_"+string(rune('A'+i/26))+string(rune('A'+i%26))), 64)
	}
	return t
}()

func tune(name string, usual float64) float64 {
	if v := tuned[int(name[0]-'A')*26+int(name[1]-'A')]; v != 0 {
		return v
	}
	return usual
}

func Tune(name string, usual float64) float64 { return tune(name, usual) }
