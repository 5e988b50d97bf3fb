<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.xsr</groupId>
    <artifactId>xsr-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>xsr-benchmarks</artifactId>
  <description>Measures the router against baselines in the same run.</description>

  <dependencies>
    <dependency>
      <groupId>dev.xsr</groupId>
      <artifactId>xsr-core</artifactId>
    </dependency>
  </dependencies>
</project>
