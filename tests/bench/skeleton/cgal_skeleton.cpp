// The peer: CGAL's interior straight skeleton, with its fastest kernel. Reads "x y" for each corner
// of one ring, and prints the CPU seconds that the skeleton took and the height of its hip roof.
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Polygon_2.h>
#include <CGAL/create_straight_skeleton_2.h>

#include <algorithm>
#include <cstdio>
#include <ctime>
#include <iostream>

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;

int main() {
    CGAL::Polygon_2<Kernel> ring;
    for (double x, y; std::cin >> x >> y;) {
        ring.push_back(Kernel::Point_2(x, y));
    }
    std::clock_t start = std::clock();
    auto skeleton = CGAL::create_interior_straight_skeleton_2(ring);
    double seconds = double(std::clock() - start) / CLOCKS_PER_SEC;
    if (!skeleton) {
        return 1;
    }
    double height = 0;
    for (auto vertex : skeleton->vertex_handles()) {
        height = std::max(height, vertex->time());
    }
    std::printf("%.9g %.17g\n", seconds, height);
}
