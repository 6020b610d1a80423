package recorded_test

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/testutil/recorded"
	// These reach every public package, so that a change in any voids a cached result of the test.
	_ "github.com/lcgsolve/lcgsolve/cpsat"
	_ "github.com/lcgsolve/lcgsolve/propagators/proptest"
)

const module = "github.com/lcgsolve/lcgsolve/"

func TestTheAPIIsAsRecorded(t *testing.T) {
	for _, name := range []string{"clause", "intvars", "propagators", "propagators/proptest", "search", "lcg", "cpsat"} {
		t.Run(path.Base(name), func(t *testing.T) {
			p, err := importer.ForCompiler(token.NewFileSet(), "gc", exportData).Import(module + name)
			require.NoError(t, err)
			lines := api(p)
			recorded.Compare(t, filepath.Join("..", "..", "..", "testdata", "promises", path.Base(name)+".txt"), lines)
			for _, line := range lines {
				require.NotContains(t, line, "internal/", "this would promise what is internal")
			}
		})
	}
}

func exportData(path string) (io.ReadCloser, error) {
	file, err := exec.Command("go", "list", "-export", "-f", "{{.Export}}", path).Output()
	if err != nil {
		return nil, err
	}
	return os.Open(strings.TrimSpace(string(file)))
}

// api has a line for each exported name, field and method.
func api(p *types.Package) (lines []string) {
	for _, name := range p.Scope().Names() {
		if !token.IsExported(name) {
			continue
		}
		switch o := p.Scope().Lookup(name).(type) {
		case *types.Const:
			lines = append(lines, fmt.Sprintf("const %s %s = %s", name, spell(o.Type()), o.Val().ExactString()))
		case *types.Var:
			lines = append(lines, fmt.Sprintf("var %s %s", name, spell(o.Type())))
		case *types.Func:
			lines = append(lines, "func "+name+strings.TrimPrefix(spell(o.Type()), "func"))
		case *types.TypeName:
			if !needsKey(o) {
				lines = append(append(lines, definition(o)...), methods(o)...)
			}
		}
	}
	return lines
}

// needsKey reports whether a type is an alias that only this module can instantiate.
func needsKey(o *types.TypeName) bool {
	alias, ok := o.Type().(*types.Alias)
	return ok && alias.TypeParams().Len() == 1 && spell(alias.TypeParams().At(0).Constraint()) == module+"internal/engine/seam.Key"
}

func spell(t types.Type) string {
	return types.TypeString(t, func(p *types.Package) string {
		if strings.Contains(p.Path(), "/internal/") {
			return p.Path()
		}
		return p.Name()
	})
}

func definition(o *types.TypeName) []string {
	s, isStruct := o.Type().Underlying().(*types.Struct)
	if !isStruct {
		return []string{fmt.Sprintf("type %s %s", o.Name(), spell(o.Type().Underlying()))}
	}
	lines := []string{fmt.Sprintf("type %s struct", o.Name())}
	if types.Comparable(s) {
		lines[0] += ", comparable"
	}
	for f := range s.Fields() {
		if f.Exported() {
			lines = append(lines, fmt.Sprintf("field %s.%s %s", o.Name(), f.Name(), spell(f.Type())))
		}
	}
	return lines
}

func methods(o *types.TypeName) (lines []string) {
	onValue := types.NewMethodSet(o.Type())
	for m := range types.NewMethodSet(types.NewPointer(o.Type())).Methods() {
		receiver, name := o.Name(), m.Obj().Name()
		if onValue.Lookup(o.Pkg(), name) == nil {
			receiver = "*" + receiver
		}
		if token.IsExported(name) {
			lines = append(lines, fmt.Sprintf("method (%s) %s%s", receiver, name, strings.TrimPrefix(spell(m.Type()), "func")))
		}
	}
	return lines
}
