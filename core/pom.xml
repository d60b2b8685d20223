<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.legato</groupId>
    <artifactId>legato-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>legato-core</artifactId>
  <name>Legato core</name>
  <description>Linear operators, Krylov methods, the SIMD gate and threads.</description>
</project>
