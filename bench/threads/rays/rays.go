// Command rays is the peer of rays.scotch.
package main

import (
	"fmt"
	"log"
	"math"
	"sync"
	"sync/atomic"
)

type vector struct{ x, y, z float64 }

func (a vector) plus(b vector) vector   { return vector{a.x + b.x, a.y + b.y, a.z + b.z} }
func (a vector) minus(b vector) vector  { return vector{a.x - b.x, a.y - b.y, a.z - b.z} }
func (a vector) scale(k float64) vector { return vector{k * a.x, k * a.y, k * a.z} }
func (a vector) dot(b vector) float64   { return a.x*b.x + a.y*b.y + a.z*b.z }
func (a vector) normalise() vector      { return a.scale(1 / math.Sqrt(a.dot(a))) }

func blend(share float64, from, to vector) vector { return from.scale(1 - share).plus(to.scale(share)) }

type ball struct {
	centre vector
	radius float64
	colour vector
	mirror float64
}

var (
	balls = []ball{
		{vector{0, -1000, 0}, 1000, vector{0.5, 0.5, 0.5}, 0.1},
		{vector{-2.1, 0.8, 5.5}, 0.8, vector{0.8, 0.06, 0.05}, 0.1},
		{vector{0.1, 1.2, 6.5}, 1.2, vector{0.6, 0.6, 0.6}, 0.85},
		{vector{1.8, 0.55, 4.8}, 0.55, vector{0.9, 0.6, 0.05}, 0.1},
	}
	sun = vector{-0.48, 0.8, -0.36}
)

func firstHit(origin, direction vector) (least float64, best *ball) {
	for i := range balls {
		b := &balls[i]
		offset := b.centre.minus(origin)
		nearest := offset.dot(direction)
		spread := b.radius*b.radius - offset.dot(offset) + nearest*nearest
		if spread < 0 {
			continue
		}
		if distance := nearest - math.Sqrt(spread); distance >= 1e-6 && (best == nil || distance < least) {
			least, best = distance, b
		}
	}
	return least, best
}

func trace(bounces int, origin, direction vector) vector {
	distance, b := firstHit(origin, direction)
	if b == nil {
		return blend(math.Sqrt(math.Abs(direction.y)), vector{0.85, 0.9, 1}, vector{0.1, 0.3, 0.85})
	}
	point := origin.plus(direction.scale(distance))
	normal := point.minus(b.centre).normalise()
	light := 0.0
	if facing := normal.dot(sun); facing > 0 {
		if _, blocker := firstHit(point, sun); blocker == nil {
			light = facing
		}
	}
	own := b.colour.scale(0.15 + 0.85*light)
	if bounces == 0 {
		return own
	}
	reflected := direction.minus(normal.scale(2 * direction.dot(normal)))
	return blend(b.mirror, own, trace(bounces-1, point, reflected))
}

func pixel(width float64, row, column int) int {
	direction := vector{float64(column) - width/2, 0.225*width - float64(row), 0.68 * width}.normalise()
	colour := trace(4, vector{0, 1.4, 0}, direction)
	level := func(light float64) int { return int(255 * math.Sqrt(light)) }
	return level(colour.x) + level(colour.y) + level(colour.z)
}

func main() {
	var size int
	if _, err := fmt.Scan(&size); err != nil {
		log.Fatal(err)
	}
	var total atomic.Int64
	var group sync.WaitGroup
	for row := range size * 9 / 16 {
		group.Go(func() {
			sum := 0
			for column := range size {
				sum += pixel(float64(size), row, column)
			}
			total.Add(int64(sum))
		})
	}
	group.Wait()
	fmt.Println(total.Load())
}
