package recorded_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
)

// No linter has this rule: a condition may declare a name, but must not hide a step.
func TestConditionsHideNoAssignments(t *testing.T) {
	files, checked := token.NewFileSet(), 0
	require.NoError(t, filepath.WalkDir(filepath.Join("..", "..", ".."), func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".go" {
			return err
		}
		file, err := parser.ParseFile(files, path, nil, parser.SkipObjectResolution)
		require.NoError(t, err)
		checked++
		for node := range ast.Preorder(file) {
			var first ast.Stmt
			switch n := node.(type) {
			case *ast.IfStmt:
				first = n.Init
			case *ast.SwitchStmt:
				first = n.Init
			}
			if assignment, ok := first.(*ast.AssignStmt); first != nil && (!ok || assignment.Tok != token.DEFINE) {
				t.Errorf("%v: put this step on a line of its own", files.Position(first.Pos()))
			}
		}
		return nil
	}))
	require.Greater(t, checked, 100)
}
