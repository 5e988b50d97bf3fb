<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.xsr</groupId>
    <artifactId>xsr-functions</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>xsr-publisher</artifactId>
  <description>Publishes approved replies, never twice.</description>
</project>
