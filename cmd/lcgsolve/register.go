package main

import (
	"os"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/lcgsolve/lcgsolve/internal/format/mznlib"
)

func newRegisterCommand() *cobra.Command {
	var dir string
	cmd := &cobra.Command{
		Use:   "register [--dir DIR]",
		Short: "Make this solver known to MiniZinc",
		Long: `Register writes lcgsolve.msc and the solver's MiniZinc library, by default where
"minizinc --solver lcgsolve" and the MiniZinc IDE find them. Run it again after moving or
upgrading the binary.`,
		Example: `  lcgsolve register
  lcgsolve register --dir solvers && minizinc --solver solvers/lcgsolve.msc model.mzn`,
		Args: expectArguments(0, 0, "no arguments"),
		RunE: func(cmd *cobra.Command, _ []string) (err error) {
			if dir == "" {
				dir, err = mznlib.DefaultDir()
				if err != nil {
					return err
				}
			}
			path, err := register(cmd, dir)
			if err != nil {
				return err
			}
			return printText(cmd, "wrote "+path+"\n")
		},
	}
	cmd.Flags().StringVar(&dir, "dir", "", "write into `DIR`")
	_ = cmd.MarkFlagDirname("dir") // the flag exists
	return cmd
}

// register writes the configuration of the running binary, and returns its path.
func register(cmd *cobra.Command, dir string) (string, error) {
	executable, err := os.Executable()
	if err != nil {
		return "", err
	}
	config := mznlib.Config{Executable: executable, Version: currentVersion()}
	cmd.Root().Flags().VisitAll(func(f *pflag.Flag) {
		if extra := f.Annotations[extraFlag]; extra != nil {
			_, usage := pflag.UnquoteUsage(f)
			config.ExtraFlags = append(config.ExtraFlags, mznlib.Flag{Name: "--" + f.Name, Description: usage, Type: extra[0], Default: extra[1]})
		}
	})
	return mznlib.Register(dir, config)
}

// optionType is MiniZinc's type for a flag that takes one of some words.
func optionType(choices []string) string { return "opt:" + strings.Join(choices, ":") }

func printText(cmd *cobra.Command, text string) error {
	_, err := cmd.OutOrStdout().Write([]byte(text))
	return outputError(err)
}
