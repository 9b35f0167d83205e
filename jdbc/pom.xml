<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.audb</groupId>
    <artifactId>audb-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>audb-jdbc</artifactId>
  <description>The JDBC driver and the embedding API</description>

  <dependencies>
    <dependency>
      <groupId>org.audb</groupId>
      <artifactId>audb-adapter-csv</artifactId>
    </dependency>
    <dependency>
      <groupId>org.audb</groupId>
      <artifactId>audb-adapter-jdbc</artifactId>
    </dependency>
    <dependency>
      <groupId>org.audb</groupId>
      <artifactId>audb-client</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
