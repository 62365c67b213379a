#include "engines/process/cores.h"

#include "tests/support/scratch.h"

namespace burdiff::testing {
namespace {

using CpuQuota = Scratch;

TEST_F(CpuQuota, TheTightestOfAGroupAndItsParentsCountsAndIsRoundedUp) {
  write("proc/self/cgroup", "0::/pod/job\n");
  write("sys/fs/cgroup/pod/job/cpu.max", "max 100000\n");
  EXPECT_EQ(cpu_quota(path("")), std::nullopt);
  write("sys/fs/cgroup/cpu.max", "800000 100000\n");
  write("sys/fs/cgroup/pod/cpu.max", "150000 100000\n");
  EXPECT_EQ(cpu_quota(path("")), 2);
}

TEST_F(CpuQuota, VersionOneIsReadWhereAContainerSeesItsGroupAtTheTop) {
  write("proc/self/cgroup", "5:cpuset:/docker/1\n4:cpu,cpuacct:/docker/1\n");
  write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n");
  write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "-1\n");
  EXPECT_EQ(cpu_quota(path("")), std::nullopt);
  write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "50000\n");
  EXPECT_EQ(cpu_quota(path("")), 1);
}

}  // namespace
}  // namespace burdiff::testing
