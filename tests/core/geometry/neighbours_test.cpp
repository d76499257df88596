#include "geometry/mesh/neighbours.h"

#include <gtest/gtest.h>

namespace arcmend {
namespace {

TEST(Neighbours, AreFoundAmongPointsThatCoincide) {
  for (const Vec3 place : {Vec3{-58, -45, 0}, Vec3{}, Vec3{58, 45, 3}}) {
    for (const std::size_t copies : {12, 13, 1000}) {
      std::vector<Vec3> points(copies, place);
      EXPECT_EQ(Neighbours(points, Neighbours::Distance::InSpace).of(place + Vec3{3, 4, 0}).reach, 5);
      points.push_back(place - Vec3{9, 0, 0});
      const Neighbours neighbours(points, Neighbours::Distance::InSpace);
      EXPECT_EQ(neighbours.nearest(place - Vec3{5, 0, 0}), copies);
      EXPECT_EQ(neighbours.of(place).reach, 0);
    }
  }
}

}  // namespace
}  // namespace arcmend
