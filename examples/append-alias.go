// Why does the route north end in the south?
// Break on line 15 and start "Go: append alias".
// When it pauses, run "Graph local variables".
package main

import "fmt"

func main() {
	start := make([]string, 1, 4)
	start[0] = "home"

	north := append(start, "north")
	south := append(start, "south")

	fmt.Println("The routes should differ:", north, south)
}
